import pickle
import sys

import numpy as np
import pytest
from helpers import low_rank

from lrrepro.linalg import compiling, dense, threads
from lrrepro.linalg.batched import RowSystems, packed_places
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.jacobi import core_svd
from lrrepro.linalg.multipliers import multiplier_step
from lrrepro.linalg.operators import Dense, PlusLowRank, Sparse
from lrrepro.linalg.pattern import Pattern
from lrrepro.linalg.stack_products import stack_times, transposed_times_stack
from lrrepro.linalg.truncated import SvdTracker, truncated_svd


@pytest.mark.parametrize("width", [1, 3, 8, 9, 21, 35])
def test_kernels_match_dense_products(rng, width):
    mask = rng.random((37, 23)) < 0.4
    mask[5] = mask[:, 7] = False
    pattern, matrix = Pattern.from_mask(mask), rng.standard_normal(mask.shape) * mask
    left, right = rng.standard_normal((37, width)), rng.standard_normal((23, width))
    assert pattern.sample(left, right) == pytest.approx((left @ right.T)[mask])
    assert pattern.multiply(matrix[mask], right) == pytest.approx(matrix @ right)
    assert pattern.multiply_transposed(matrix[mask], left) == pytest.approx(matrix.T @ left)
    both = pattern.multiply_two_transposed((matrix[mask], left), (matrix[mask] ** 2, left + 1))
    assert both == pytest.approx(matrix.T @ left + matrix.T**2 @ (left + 1))
    grams, targets = pattern.normal_equations(matrix[mask], right)
    assert grams[:, packed_places(width)] == pytest.approx(np.einsum("ij,ja,jb->iab", mask, right, right))
    assert targets == pytest.approx(matrix @ right)
    assert_fused_kernels_match(pattern, matrix[mask], left, right)


def assert_fused_kernels_match(pattern, values, left, right):
    sampled = np.sum(left[pattern.rows] * right[pattern.cols], axis=1)
    residual = pattern.to_sparse(sampled - values)
    energy, of_rows, of_columns = pattern.residual_products(values, left, right)
    assert energy == pytest.approx(np.sum(residual.data**2))
    assert np.allclose(of_rows, residual @ right)
    assert np.allclose(of_columns, residual.T @ left)
    assert pattern.sampled_energy(left, right) == pytest.approx(sampled @ sampled)


@pytest.mark.parametrize("width", [1, 3, 7])
def test_stacked_products(rng, width):
    stack, factor = rng.standard_normal((4, 11, 11)), rng.standard_normal((11, width))
    assert stack_times(stack, factor) == pytest.approx(stack @ factor)
    assert transposed_times_stack(factor, stack) == pytest.approx(factor.T @ stack)


def test_batched_cholesky_solves_each_system(rng):
    roots, sides = rng.standard_normal((19, 5, 9)), rng.standard_normal((19, 5))
    matrices = roots @ roots.transpose(0, 2, 1)
    packed = np.array([matrix[np.tril_indices(5)] for matrix in matrices])
    solutions = RowSystems(packed, 5, ridge=0.5).solve(sides)
    assert np.einsum("iab,ib->ia", matrices + 0.5 * np.eye(5), solutions) == pytest.approx(sides)


@pytest.mark.parametrize("size", [5, 8, 32])
@pytest.mark.parametrize("kind", ["random", "graded", "tied", "singular", "huge", "tiny"])
def test_the_svd_of_a_small_core_is_lapacks(rng, size, kind):
    random = np.triu(rng.standard_normal((size, size))) + 3 * np.eye(size)
    core = {
        "random": random,
        "graded": np.geomspace(1e-9, 1, size)[:, None] * random,
        "tied": np.eye(size),
        "singular": random * (np.arange(size) > 0)[:, None],
        "huge": 1e150 * random,
        "tiny": 1e-150 * random,
    }[kind]
    u, s, v = core_svd(core)
    assert s / s[0] == pytest.approx(np.linalg.svd(core)[1] / s[0], abs=1e-13)
    assert np.abs(u * s @ v.T - core).max() < 1e-13 * s[0]
    assert np.abs(u.T @ u - np.eye(size)).max() < 1e-13
    assert np.abs(v.T @ v - np.eye(size)).max() < 1e-13


def test_the_rotations_finish_a_usual_core_without_lapack(rng, monkeypatch):
    monkeypatch.delattr("lrrepro.linalg.jacobi.svd")
    core = rng.standard_normal((16, 16))
    assert core_svd(core)[1] == pytest.approx(np.linalg.svd(core)[1])


@pytest.mark.parametrize(("rank", "columns"), [(0, 8), (2, 8), (7, 8), (35, 40)])
def test_alms_pass_over_the_entries_is_the_papers_step_and_starts_the_next_svd(rng, rank, columns):
    lam, mu, next_mu = 0.7, 0.4, 0.6
    mask = rng.random((95, 90)) < 0.4
    mask[5] = False
    m, y = (rng.standard_normal(mask.shape) * mask for _ in range(2))
    left, basis = rng.standard_normal((95, rank)), np.linalg.qr(rng.standard_normal((90, columns)))[0]
    a = left @ basis[:, :rank].T
    unshrunk = m - a + y / mu
    e = np.sign(unshrunk) * np.maximum(np.abs(unshrunk) - lam / mu, 0)
    residual = (m - a - e) * mask
    next_y = y + mu * residual

    pattern, multipliers, sparse = Pattern.from_mask(mask), y[mask], np.empty(mask.sum())
    misfit, trip = multiplier_step(pattern, m[mask], multipliers, sparse, left, basis, lam=lam, mu=mu, next_mu=next_mu)
    assert misfit == pytest.approx(np.linalg.norm(residual))
    assert multipliers == pytest.approx(next_y[mask])
    assert sparse == pytest.approx((residual + next_y / next_mu)[mask])

    matrix = PlusLowRank(Sparse(pattern, sparse), Factored(left, basis[:, :rank]))
    told, untold = SvdTracker(rng), SvdTracker(rng)
    told._basis = untold._basis = basis
    told.expect(matrix, trip)
    ours, plain = (tracker.follow(matrix, 5, width=columns, kept=0, max_steps=1) for tracker in (told, untold))
    assert ours.shrunk(0).to_dense() == pytest.approx(plain.shrunk(0).to_dense())


@pytest.mark.parametrize("scale", [1e-8, 1.0, 1e8])
@pytest.mark.parametrize(
    "make",
    [
        lambda rng: rng.standard_normal((90, 60)),
        lambda rng: rng.standard_normal((6, 200)),
        lambda rng: np.eye(70),
        lambda rng: np.ones((70, 80)),
        lambda rng: np.zeros((70, 80)),
    ],
    ids=["random", "flat", "identity", "ones", "zero"],
)
def test_truncated_svd_is_right_and_repeatable(rng, make, scale):
    matrix = scale * make(rng)
    u, s, v = truncated_svd(Dense(matrix), 4, np.random.default_rng(1))
    assert s / scale == pytest.approx(np.linalg.svd(matrix / scale, compute_uv=False)[:4], abs=1e-7)
    assert matrix @ v / scale == pytest.approx(u * s / scale, abs=1e-5)
    assert v.T @ v == pytest.approx(np.eye(4), abs=1e-9)
    assert np.array_equal(v, truncated_svd(Dense(matrix), 4, np.random.default_rng(1)).v)


def test_tracker_widens_its_block_to_hold_every_value_above_the_threshold(rng):
    mask = rng.random((150, 120)) < 0.1
    sparse = Sparse(Pattern.from_mask(mask), rng.standard_normal(mask.sum()))
    matrix = PlusLowRank(sparse, Factored(rng.standard_normal((150, 19)), rng.standard_normal((120, 19))))
    u, s, vt = np.linalg.svd(matrix.to_dense(), full_matrices=False)
    shrunk = SvdTracker(rng).shrink(matrix, 20.0, tol=1e-10)
    assert shrunk.rank == 19
    assert shrunk.to_dense() == pytest.approx((u * np.maximum(s - 20, 0)) @ vt, abs=1e-7)


def test_svd_falls_back_to_gesvd(rng, monkeypatch):
    def fail(*args, **kwargs):
        raise np.linalg.LinAlgError("SVD did not converge")

    matrix = rng.standard_normal((7, 5))
    monkeypatch.setattr(np.linalg, "svd", fail)
    u, s, v = dense.svd(matrix)
    assert (u * s) @ v.T == pytest.approx(matrix)


@pytest.mark.parametrize(("rows", "columns", "rank"), [(30, 8, 8), (8, 30, 8), (30, 8, 5)])
def test_least_squares_is_the_pseudo_inverse(rng, rows, columns, rank):
    design, target = low_rank(rng, rows, columns, rank), rng.standard_normal(rows)
    assert dense.least_squares(design, target) == pytest.approx(np.linalg.pinv(design, rcond=1e-10) @ target)


def test_distance_resolves_tiny_differences(rng):
    x = Factored(rng.standard_normal((40, 3)), rng.standard_normal((30, 3)))
    assert x.distance(x.scaled(1 + 1e-11)) == pytest.approx(1e-11 * np.linalg.norm(x.to_dense()), rel=1e-3)


@pytest.mark.parametrize("width", [3, 9, 25, 40])
def test_kernels_in_single_precision(rng, width):
    mask = rng.random((37, 23)) < 0.4
    pattern, matrix = Pattern.from_mask(mask), rng.standard_normal(mask.shape) * mask
    left, right, values = rng.standard_normal((37, width)), rng.standard_normal((23, width)), np.float32(matrix[mask])
    assert pattern.sample(left, right, np.empty_like(values)) == pytest.approx((left @ right.T)[mask], abs=1e-5)
    assert pattern.multiply(values, right) == pytest.approx(matrix @ right, abs=1e-5)
    assert pattern.multiply_transposed(values, left) == pytest.approx(matrix.T @ left, abs=1e-5)


@pytest.mark.parametrize("declared", [1, 3])
def test_threads_keep_to_the_declared_number_and_the_result(rng, monkeypatch, declared):
    monkeypatch.setattr(threads, "_ENTRIES_PER_THREAD", 10)
    monkeypatch.setenv("OMP_NUM_THREADS", str(declared))
    pattern = Pattern.from_mask(rng.random((37, 23)) < 0.4)
    spans = threads.over_rows(pattern.indptr, lambda span: span)
    assert len(spans) == declared
    assert [row for span in spans for row in range(*span)] == list(range(37))
    test_kernels_match_dense_products(rng, 9)


@pytest.mark.parametrize("spread", [1.0, 1e-9])
def test_thin_qr_is_orthonormal_also_for_nearly_parallel_columns(rng, spread):
    block = rng.standard_normal((40, 1)) + spread * rng.standard_normal((40, 6))
    q, r = dense.thin_qr(block)
    assert q.T @ q == pytest.approx(np.eye(6), abs=1e-12)
    assert q @ np.triu(r) == pytest.approx(block)


@pytest.mark.parametrize("width", [3, 21])
def test_kernels_on_a_factor_that_outgrows_the_cache(rng, width):
    pattern = Pattern.from_mask(rng.random((4, 40_000)) < np.array([[1e-3], [0], [0.01], [2e-4]]))
    values, left, right = rng.random(pattern.count), rng.random((4, width)), rng.random((40_000, width))
    matrix = pattern.to_sparse(values)
    assert np.allclose(pattern.multiply(values, right), matrix @ right)
    assert np.allclose(pattern.multiply_transposed(values, left), matrix.T @ left)
    assert np.allclose(pattern.sample(left, right), (left @ right.T)[pattern.rows, pattern.cols])
    last = right[pattern.cols[pattern.indptr[3] :]]
    assert np.allclose(pattern.normal_equations(values, right)[0][3, packed_places(width)], last.T @ last)
    assert_fused_kernels_match(pattern, values, left, right)


@pytest.mark.parametrize("is_terminal", [True, False])
def test_only_a_terminal_is_told_once_why_it_waits(tmp_path, monkeypatch, capsys, is_terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    compiling._explain_the_wait.cache_clear()
    files = compiling._HashedFiles(tmp_path, compiling.step, pickle.dumps)
    files.save("compiled", "code")
    assert (files.load("compiled"), capsys.readouterr().err) == ("code", "")
    assert files.load("new") is files.load("newer") is None
    assert capsys.readouterr().err.count("compiling") == is_terminal
