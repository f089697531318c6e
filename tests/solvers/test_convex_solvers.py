"""The convex solvers against an independent one."""

import numpy as np
import pytest
from helpers import error, low_rank, with_gaps, with_outliers

import lrrepro as lr

cp = pytest.importorskip("cvxpy")
pytestmark = pytest.mark.filterwarnings("ignore::lrrepro.NotUniqueWarning", "ignore::lrrepro.PoorFitWarning")


def minimiser(x, objective, constraints=()):
    cp.Problem(cp.Minimize(objective), constraints).solve(solver=cp.SCS, eps=1e-8)
    return x.value


@pytest.fixture
def noisy(rng):
    """No solver recovers this exactly, so the optimum is no matrix that a wrong algorithm could find too."""
    data = with_gaps(rng, low_rank(rng, 24, 18, 2) + 0.3 * rng.standard_normal((24, 18)), 0.7)
    return data, ~np.isnan(data), cp.Variable(data.shape)


def test_svt(noisy):
    data, seen, x = noisy
    expected = minimiser(x, 10 * cp.normNuc(x) + cp.sum_squares(x) / 2, [x[seen] == data[seen]])
    assert error(lr.svt(data, tau=10, step=1.5, tol=1e-8, max_iter=20_000), expected) < 1e-5


@pytest.mark.parametrize("mu", [0.3, 1.2, 5.0])
def test_apgl_on_entries(noisy, mu):
    data, seen, x = noisy
    expected = minimiser(x, cp.sum_squares(x[seen] - data[seen]) / 2 + mu * cp.normNuc(x))
    assert error(lr.apgl(data, mu=mu, tol=1e-7), expected) < 1e-5


def test_apgl_on_an_operator(rng):
    a, x = rng.standard_normal((70, 120)), cp.Variable((12, 10))
    y = a @ low_rank(rng, 12, 10, 2).ravel(order="F") + rng.standard_normal(70)
    expected = minimiser(x, cp.sum_squares(a @ cp.vec(x, order="F") - y) / 2 + 8 * cp.normNuc(x))
    assert error(lr.apgl(y, mu=8, operator=a, shape=(12, 10), tol=1e-7), expected) < 1e-5


def test_alm(rng, noisy):
    data, seen, x = noisy
    data, _ = with_outliers(rng, data, 0.1)
    expected = minimiser(x, cp.normNuc(x) + 0.3 * cp.norm1(x[seen] - data[seen]))
    assert error(lr.alm(data, lam=0.3, growth=1.003, max_iter=20_000), expected) < 1e-4


def test_svt_reports_divergence_and_recovers_from_it_by_default(rng):
    x = low_rank(rng, 40, 40, 2)
    with pytest.warns(lr.ConvergenceWarning, match="diverged"):
        result = lr.svt(with_gaps(rng, x, 0.6), step=50)
    assert result.stop_reason is lr.StopReason.DIVERGED
    assert np.isfinite(result.to_dense()).all()

    cross = np.full(x.shape, np.nan)  # Full rows make the step 1.2 / density far too long.
    cross[:4], cross[:, :4] = x[:4], x[:, :4]
    assert lr.svt(cross, tol=1e-2, max_iter=5000).converged


def test_svt_stops_at_the_noise_level(noisy):
    data, seen, _ = noisy
    result = lr.svt(data, noise_std=0.3)
    assert result.stop_reason is lr.StopReason.NOISE_LEVEL
    assert 0.27 < np.sqrt(np.mean((result.to_dense() - data)[seen] ** 2)) <= 0.3
