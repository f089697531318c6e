"""The forms that observed entries come in, through every solver that takes them."""

import tracemalloc
import warnings

import numpy as np
import pandas as pd
import pytest
from helpers import error, low_rank, with_gaps
from scipy import sparse

import lrrepro as lr
from lrrepro.measurements import limits

RANKED = {
    "optspace": lr.optspace,
    "alm": lr.alm,
    "sgmca": lr.sgmca,
    "complete": lr.complete,
    "aop": lambda data, rank=2: lr.aop(data, rank, 0),
}
SOLVERS = RANKED | {"svt": lr.svt, "apgl": lr.apgl, "robust": lambda data: lr.complete(data, robust=True)}
every_solver = pytest.mark.parametrize("solve", SOLVERS.values(), ids=SOLVERS)


@pytest.fixture
def counts(rng):
    """Small whole numbers of rank 2, with observed zeros."""
    return with_gaps(rng, rng.integers(0, 4, (30, 2)) @ rng.integers(1, 4, (2, 24)), 0.85)


@every_solver
def test_all_forms_give_the_same_answer(solve, counts):
    gaps = np.isnan(counts)
    rows, cols = np.nonzero(~gaps)
    assert (counts == 0).any()
    shuffled = np.r_[np.arange(len(rows))[::-1], 0]  # The first entry comes twice.
    read_only = counts.copy()
    read_only.flags.writeable = False
    forms = [
        read_only,
        counts.tolist(),
        np.asfortranarray(counts, dtype=np.float32),
        np.ma.masked_array(np.where(gaps, 99, counts).astype(np.uint8), gaps),
        pd.DataFrame(counts).astype("Int64"),
        pd.DataFrame(counts).astype(object).where(~gaps, None),
        sparse.coo_array((counts[~gaps][shuffled], (rows[shuffled], cols[shuffled])), counts.shape),
        sparse.csc_matrix((counts[~gaps], (rows, cols)), counts.shape),
    ]
    before, expected = counts.copy(), solve(counts).to_dense()
    assert np.array_equal(counts, before, equal_nan=True)
    for form in forms:
        assert np.array_equal(solve(form).to_dense(), expected)


@every_solver
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ([[1.0, np.inf], [2.0, 3.0]], r"infinite at \(0, 1\)"),
        (np.full((3, 3), np.nan), "no observed entry"),
        (np.zeros((0, 3)), "no observed entry"),
        (np.ones(4), "2 dimensions"),
        ([[1, 2], [3]], "rectangular"),
        (np.ones((3, 3)) * 1j, "complex"),
        (pd.DataFrame({"a": [1, 2], "city": ["Oslo", "Rome"]}), "column 'city'"),
        (sparse.coo_array(([1.0, 2.0], ([1, 1], [2, 2])), (3, 3)), r"position \(1, 2\) twice"),
    ],
)
def test_bad_data_is_refused_with_its_cause(solve, data, cause):
    with pytest.raises(lr.InputError, match=cause):
        solve(data)


@pytest.mark.parametrize("solve", RANKED.values(), ids=RANKED)
@pytest.mark.parametrize("rank", [0, -1, 2.5, 3, True])
def test_a_bad_rank_is_refused_with_its_limit(solve, rng, rank):
    with pytest.raises(lr.InputError, match="rank must be a whole number from 1 to 2"):
        solve(rng.standard_normal((30, 2)), rank)


@every_solver
def test_warns_of_empty_lines_and_of_separate_blocks(solve, rng):
    data = low_rank(rng, 20, 16, 2)
    blocks = data.copy()
    data[4] = data[:, 9] = blocks[:10, 8:] = blocks[10:, :8] = np.nan
    warnings.simplefilter("ignore", lr.ConvergenceWarning)
    with pytest.warns(lr.NotUniqueWarning, match=r"rows \[4\] and columns \[9\]"):
        result = solve(data)
    assert result.to_dense().shape == (20, 16)
    assert (result.empty_rows.tolist(), result.empty_cols.tolist()) == ([4], [9])
    assert np.array_equal(result.fill(data), data, equal_nan=True)
    warnings.simplefilter("ignore", lr.PoorFitWarning)  # Between the blocks any fit is arbitrary, and aop may say so.
    with pytest.warns(lr.NotUniqueWarning, match="2 blocks"):
        solve(blocks)


@every_solver
def test_equal_values_have_rank_one(solve):
    result = solve(np.full((40, 50), 3.0))
    assert error(result, np.full((40, 50), 3.0)) < 1e-3
    assert result.rank == 1


@every_solver
@pytest.mark.parametrize("shape", [(6, 5), (10, 10), (2, 9)])
def test_data_of_full_rank_gives_a_finite_answer(solve, rng, shape):
    warnings.simplefilter("ignore", lr.ConvergenceWarning)
    answer = solve(rng.integers(1, 6, shape)).to_dense()
    assert answer.shape == shape
    assert np.isfinite(answer).all()


@every_solver
def test_a_small_full_matrix_is_returned(solve, rng):
    for _ in range(3):
        x = low_rank(rng, 8, 6, 2)
        assert error(solve(x), x) < 1e-3


@pytest.mark.parametrize("solve", RANKED.values(), ids=RANKED)
@pytest.mark.parametrize(("shape", "rank"), [((30, 2), 2), ((1, 12), 1), ((12, 1), 1)])
def test_the_highest_rank_of_a_thin_matrix_works(solve, rng, shape, rank):
    x = rng.standard_normal(shape)
    assert error(solve(x, rank), x) < 1e-3


@pytest.mark.parametrize("solve", [*RANKED.values(), lambda data, rank: lr.complete(data)], ids=[*RANKED, "no rank"])
def test_warns_of_a_row_with_fewer_entries_than_the_rank(solve, rng):
    data = low_rank(rng, 60, 50, 2)
    data[7, 1:] = np.nan
    warnings.simplefilter("ignore", lr.ConvergenceWarning)
    with pytest.warns(lr.NotUniqueWarning, match=r"rows \[7\] have fewer observed entries than the rank, 2"):
        solve(data, 2)


@every_solver
def test_labels_and_their_order_survive(solve, counts):
    table = pd.DataFrame(counts, [f"r{29 - i}" for i in range(30)], pd.Index(range(24, 0, -1), name="hour"))
    table.loc["r3"] = np.nan
    warnings.simplefilter("ignore", lr.ConvergenceWarning)
    with pytest.warns(lr.NotUniqueWarning, match=r"rows \['r3'\]"):
        result = solve(table)
    for frame in result.to_frame(), result.fill(table):
        pd.testing.assert_index_equal(frame.index, table.index)
        pd.testing.assert_index_equal(frame.columns, table.columns)
        assert frame.index[frame.isna().any(axis=1)].tolist() == ["r3"]
    pd.testing.assert_frame_equal(result.fill(table).where(table.notna()), table)


def test_fill_refuses_other_data(counts):
    table = pd.DataFrame(counts)
    result = lr.complete(table)
    with pytest.raises(lr.InputError, match=r"shape \(24, 30\), but the fit has \(30, 24\)"):
        result.fill(counts.T)
    with pytest.raises(lr.InputError, match="another order"):
        result.fill(table[::-1])


@every_solver
def test_pure_noise_gives_a_finite_and_truthful_result(solve, rng):
    with warnings.catch_warnings(record=True, action="always") as caught:
        result = solve(with_gaps(rng, rng.standard_normal((25, 20)), 0.7))
    assert np.isfinite(result.to_dense()).all()
    assert result.converged == all(warning.category is not lr.ConvergenceWarning for warning in caught)


@every_solver
def test_works_where_gesdd_fails(solve, rng, monkeypatch):
    def fail(*args, **kwargs):
        raise np.linalg.LinAlgError("SVD did not converge")

    x = low_rank(rng, 50, 40, 2)
    monkeypatch.setattr(np.linalg, "svd", fail)
    assert error(solve(x), x) < 1e-3


@every_solver
@pytest.mark.parametrize(
    ("shape", "cause"), [((2**31, 5), "a side can be at most 2147483647"), ((2 * 10**9, 5), "needs at least 512.0 GB")]
)
def test_a_size_past_the_limits_is_refused(solve, monkeypatch, shape, cause):
    monkeypatch.setattr(limits, "memory_bytes", lambda: 16e9)
    with pytest.raises(lr.InputError, match=cause):
        solve(sparse.coo_array(([1.0], ([0], [0])), shape))


def test_a_dense_result_that_cannot_fit_is_refused():
    result = lr.Result(np.ones((10**6, 1)), np.ones((10**7, 1)), 1, lr.StopReason.DIRECT)
    for dense in result.to_dense, result.to_frame, lambda: result.fill(sparse.coo_array(result.shape)):
        with pytest.raises(lr.InputError, match=r"a dense 1000000 × 10000000 result needs .* use predict"):
            dense()
    assert result.predict([5], [7]) == 1


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
@pytest.mark.parametrize("name", ["optspace", "alm", "sgmca", "complete", "aop", "svt", "apgl"])
@pytest.mark.parametrize("transposed", [False, True])
def test_memory_for_a_long_matrix_follows_entries_and_factors(rng, name, transposed):
    def solve(length):
        rows, cols = np.arange(length), rng.integers(0, 50, length)
        data = sparse.coo_array((1.0 + cols, (rows, cols)), (length, 50))
        arguments = {"aop": (1, 0), "svt": (), "apgl": ()}.get(name, (1,))
        getattr(lr, name)(data.T if transposed else data, *arguments, max_iter=1)

    solve(200)  # Compiling a kernel must not count.
    tracemalloc.start()
    solve(100_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20 * 100_000 * 8 * 8  # twenty blocks of 8 columns


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
@pytest.mark.parametrize(
    "solve",
    [lr.optspace, lr.alm, lr.complete, lambda data, rank, **options: lr.svt(data, **options)],
    ids=["optspace", "alm", "complete", "svt"],
)
def test_sparse_input_never_becomes_dense(solve, rng):
    n = 10_000
    data = sparse.random_array((n, n), density=10 / n, rng=rng)
    solve(np.eye(20), 2, max_iter=2)  # Compiling a kernel must not count.
    tracemalloc.start()
    solve(data, 2, max_iter=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < n * n  # an eighth of the dense matrix


def test_als_and_crb_refuse_what_ulimit_leaves_no_room_for(monkeypatch):
    monkeypatch.setattr(limits, "memory_left_by_ulimit", lambda: 1e8)
    with pytest.raises(lr.InputError, match=r"fitting a 20000 × 20000 matrix at rank 1 needs at least 12\.8 GB"):
        lr.als(sparse.eye_array(5, 20_000**2), np.ones(5), (20_000, 20_000), 1)
    with pytest.raises(lr.InputError, match=r"the bound for a 300 × 300 matrix of rank 1 needs at least 0\.9 GB"):
        lr.crb(sparse.eye_array(300**2), np.ones((300, 300)), 1)
    with pytest.raises(lr.InputError, match="x as a dense array"):
        lr.crb(sparse.eye_array(5, 20_000**2), sparse.eye_array(20_000), 1)


def test_memory_that_runs_out_after_the_check_is_named_too(monkeypatch):
    def fail(*args, **options):
        raise MemoryError("Unable to allocate 9 GiB")

    monkeypatch.setattr(np.linalg, "svd", fail)
    with pytest.raises(lr.InputError, match=r"fitting a 2 × 2 matrix at rank 1 needs more memory .* 9 GiB"):
        lr.als(np.eye(4), np.ones(4), (2, 2), 1)
    with pytest.raises(lr.InputError, match="the bound for a 2 × 2 matrix of rank 1 needs more memory"):
        lr.crb(np.eye(4), np.ones((2, 2)), 1)
