import numpy as np
import pytest
from helpers import error, low_rank, with_gaps

import lrrepro as lr
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.optspace import spectral
from lrrepro.solvers.optspace.cost import Cost
from lrrepro.solvers.shared.grassmann import geodesic, tangent_part


def orthonormal(rng, length, rank):
    return np.linalg.qr(rng.standard_normal((length, rank)))[0]


def test_trimming_zeroes_exactly_the_heavy_lines(rng):
    data = np.where(np.add.outer(range(40), range(30)) % 5 == 0, 1.0, np.nan)
    data[3], data[:, 8] = 2.0, 2.0
    expected = np.nan_to_num(data)
    expected[3] = expected[:, 8] = 0
    assert np.array_equal(spectral.trim(read_entries(data)).to_dense(), expected)


def test_projection_is_the_rescaled_truncated_svd(rng):
    data = with_gaps(rng, low_rank(rng, 70, 50, 3), 0.4)
    u, s, vt = np.linalg.svd(np.nan_to_num(data))
    expected = (u[:, :3] * s[:3]) @ vt[:3] / np.mean(~np.isnan(data))
    assert spectral.project(read_entries(data), 3, rng).shrunk(0).to_dense() == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("gap_rule", [False, True])
def test_rank_estimate_agrees_with_a_search_of_the_whole_spectrum(rng, gap_rule):
    data = with_gaps(rng, low_rank(rng, 300, 200, 20), 0.5)
    s, epsilon = np.linalg.svd(np.nan_to_num(data), compute_uv=False), np.sum(~np.isnan(data)) / np.sqrt(data.size)
    by_formula = np.argmin((s[1:] + s[0] * np.sqrt(np.arange(1, 200) / epsilon)) / s[:-1]) + 1
    assert spectral.estimate_rank(read_entries(data), rng, gap_rule=gap_rule) == (20 if gap_rule else by_formula)


def test_geodesic_stays_on_the_manifold_and_moves_at_constant_speed(rng):
    x = orthonormal(rng, 20, 3)
    direction = tangent_part(x, rng.standard_normal((20, 3)))
    end = geodesic(x, direction)(0.1)
    assert end.T @ end == pytest.approx(np.eye(3))
    angles = np.arccos(np.linalg.svd(x.T @ end, compute_uv=False))
    assert np.linalg.norm(angles) == pytest.approx(0.1 * np.linalg.norm(direction))


@pytest.mark.parametrize(("rank", "mu0"), [(3, None), (3, 0.8), (14, None)])
def test_gradient_matches_finite_differences(rng, rank, mu0):
    cost = Cost(read_entries(with_gaps(rng, rng.standard_normal((50, 40)), 0.6)), mu0)
    x, y = orthonormal(rng, 50, rank), orthonormal(rng, 40, rank)
    dx, dy = tangent_part(x, rng.standard_normal(x.shape)), tangent_part(y, rng.standard_normal(y.shape))
    point = cost.at(x, y)
    assert (point.penalty > 0) == (mu0 is not None)
    assert x.T @ cost.entries.pattern.multiply(point.residual, y) == pytest.approx(0, abs=1e-8)  # S is exact.
    ahead, behind = (cost.at(geodesic(x, dx)(t), geodesic(y, dy)(t)).cost for t in (1e-6, -1e-6))
    along_x, along_y = cost.gradient(point)
    assert np.vdot(along_x, dx) + np.vdot(along_y, dy) == pytest.approx((ahead - behind) / 2e-6, rel=1e-5)


@pytest.mark.parametrize("incoherence", [False, True])
@pytest.mark.parametrize("method", ["cg", "gradient"])
def test_every_form_of_cleaning_recovers(rng, method, incoherence):
    x = low_rank(rng, 120, 80, 3)
    assert error(lr.optspace(with_gaps(rng, x, 0.3), 3, method=method, incoherence=incoherence), x) < 1e-6


def test_conjugate_gradients_cope_with_bad_conditioning(rng):
    x = (rng.standard_normal((150, 3)) * [1, 0.1, 0.01]) @ rng.standard_normal((3, 120))
    assert error(lr.optspace(with_gaps(rng, x, 0.4), 3), x) < 1e-6


@pytest.mark.parametrize("rank", [1, 3, 7])
def test_the_released_rule_never_misses_a_component_that_stands_clear(rng, rank):
    guesses = [lr.optspace_rank(with_gaps(rng, low_rank(rng, 200, 200, rank), 0.6)) for _ in range(15)]
    assert min(guesses) == rank
    assert np.median(guesses) <= rank + (rank == 1)  # At rank 1 the rule adds a component about half the time.


@pytest.mark.parametrize("data", [np.ones((1, 5)), np.ones((2, 2)), np.ones((6, 3)), np.zeros((4, 4))])
def test_the_released_rule_answers_for_tiny_and_flat_matrices(data):
    assert lr.optspace_rank(data) == 1
