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
@pytest.mark.parametrize("shrinkage", [0, 0.3])
def test_gradient_matches_finite_differences(rng, rank, mu0, shrinkage):
    ridge = shrinkage * np.cov(rng.standard_normal((rank, 30)))
    cost = Cost(read_entries(with_gaps(rng, rng.standard_normal((50, 40)), 0.6)), mu0, ridge if shrinkage else None)
    x, y = orthonormal(rng, 50, rank), orthonormal(rng, 40, rank)
    dx, dy = tangent_part(x, rng.standard_normal(x.shape)), tangent_part(y, rng.standard_normal(y.shape))
    point = cost.at(x, y)
    assert (point.penalty > 0) == (mu0 is not None)
    assert x.T @ point.row_products + point.s @ ridge == pytest.approx(0, abs=1e-8)  # S is exact.
    ahead, behind = (cost.of(cost.at(geodesic(x, dx)(t), geodesic(y, dy)(t))) for t in (1e-6, -1e-6))
    along_x, along_y = cost.gradient(point)
    assert np.vdot(along_x, dx) + np.vdot(along_y, dy) == pytest.approx((ahead - behind) / 2e-6, rel=1e-5)


@pytest.mark.parametrize("incoherence", [False, True])
@pytest.mark.parametrize("method", ["cg", "gradient"])
@pytest.mark.parametrize("as_published", [False, True])
def test_every_form_of_cleaning_recovers(rng, method, incoherence, as_published):
    x = low_rank(rng, 120, 80, 3)
    fit = lr.optspace(with_gaps(rng, x, 0.3), 3, method=method, incoherence=incoherence, as_published=as_published)
    assert error(fit, x) < 1e-6


@pytest.mark.parametrize(("shape", "rank", "gaps"), [((6, 6), 1, 3), ((5, 8), 1, 6), ((9, 8), 2, 5), ((12, 10), 3, 8)])
def test_a_gap_in_a_small_matrix_is_not_taken_for_a_component(shape, rank, gaps):
    for seed in range(8):
        rng = np.random.default_rng(seed)
        x = low_rank(rng, *shape, rank)
        data = x.copy()
        largest = np.argsort(-np.abs(x), axis=None)[:1]
        data.flat[[*largest, *rng.choice(x.size, gaps - 1, replace=False)]] = np.nan
        fit = lr.optspace(data)
        assert fit.rank == rank
        assert error(fit, x) < 1e-6


@pytest.mark.filterwarnings("ignore:the completion is not unique")
@pytest.mark.parametrize("knows_the_rank", [False, True])
@pytest.mark.parametrize(
    ("shape", "rank", "oversampling", "noise", "largest_error"),
    [
        ((200, 200), 3, 2, 0.5, 0.8),
        ((200, 200), 3, 3, 0.3, 0.3),
        ((200, 200), 3, 4, 0.1, 0.1),
        ((600, 40), 2, 2.5, 0.3, 0.4),
    ],
)
def test_few_noisy_entries_are_not_overfitted(shape, rank, oversampling, noise, largest_error, knows_the_rank):
    for seed in range(10):
        rng = np.random.default_rng(seed)
        x = low_rank(rng, *shape, rank)
        density = oversampling * rank * (sum(shape) - rank) / x.size
        data = with_gaps(rng, x + noise * x.std() * rng.standard_normal(shape), density)
        first_estimate = spectral.project(spectral.trim(read_entries(data)), rank, rng).shrunk(0)
        assert error(lr.optspace(data, rank if knows_the_rank else None), x) < min(
            error(first_estimate, x), largest_error
        )


@pytest.mark.filterwarnings("ignore:the completion is not unique")
def test_a_weak_component_is_found_among_scarce_entries():
    for seed in range(10):
        rng = np.random.default_rng(seed)
        x = (rng.standard_normal((200, 3)) * [1, 0.3, 0.1]) @ rng.standard_normal((3, 200))
        assert error(lr.optspace(with_gaps(rng, x + 0.03 * rng.standard_normal(x.shape), 0.09), 3), x) < 0.05


@pytest.mark.parametrize(("density", "as_published"), [(1, False), (0.5, True)])
def test_without_gaps_or_as_published_the_fit_is_one_of_least_squares(rng, density, as_published):
    data = with_gaps(rng, low_rank(rng, 40, 30, 2) + rng.standard_normal((40, 30)), density)
    fit = lr.optspace(data, 2, as_published=as_published, tol=1e-14)
    assert np.nan_to_num(data - fit.to_dense()) @ fit.right == pytest.approx(0, abs=1e-5)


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
