"""Which models `complete` tries, how it hides entries, and the Gaussian that competes with low rank."""

import numpy as np
import pytest
from helpers import low_rank, with_gaps
from scipy import sparse

import lrrepro as lr
from lrrepro.measurements.reading import read_entries
from lrrepro.solvers.complete import gaussian, holdout
from lrrepro.solvers.complete.forms import LowRankProblem
from lrrepro.solvers.complete.propagation import MATRIX, TABLE, Propagation

pytestmark = pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")


@pytest.fixture
def fitted(monkeypatch):
    """The forms of low rank that have been fitted, in order."""
    forms, fit = [], LowRankProblem.fit
    monkeypatch.setattr(
        LowRankProblem, "fit", lambda task, form, bound=None: forms.append(form) or fit(task, form, bound)
    )
    return forms


def noisy(rng, rows, columns, rank=2, noise=0.1):
    return low_rank(rng, rows, columns, rank) + noise * rng.standard_normal((rows, columns))


def was_tried(fit):
    return fit.gap_error != fit.held_out_error


def test_an_easy_matrix_is_fitted_once(rng, fitted):
    fit = lr.complete(with_gaps(rng, noisy(rng, 80, 60), 0.6))
    assert fitted == [MATRIX]
    assert (fit.form, fit.log, fit.symmetric, was_tried(fit)) == ("matrix", False, False, False)


def test_an_exact_fit_that_determines_a_block_is_fitted_once(rng, fitted):
    data = low_rank(rng, 80, 60, 2)
    data[:20, :20] = np.nan
    assert lr.complete(data).rank == 2
    assert fitted == [MATRIX]


def test_a_well_filled_thin_table_is_not_fitted_as_a_matrix(rng, fitted):
    lr.complete(with_gaps(rng, noisy(rng, 100, 25), 0.8))
    assert fitted == [TABLE]


@pytest.mark.parametrize(("level", "unit"), [(1e4, 1), (0, 1e-7)])
def test_one_unlike_column_makes_a_table(rng, fitted, level, unit):
    x = noisy(rng, 60, 50)
    x[:, 0] = level + unit * x[:, 0]
    lr.complete(with_gaps(rng, x, 0.8))
    assert fitted == [TABLE]


@pytest.mark.parametrize("noises", [np.geomspace(0.1, 0.4, 200), np.r_[1.0, np.full(199, 0.1)]])
def test_unlike_noise_makes_a_table(rng, noises):
    assert lr.complete(with_gaps(rng, noisy(rng, 100, 200, noise=noises), 0.8)).form == "table"


def test_a_matrix_of_many_components_is_tried_on_hidden_entries(rng):
    assert was_tried(lr.complete(with_gaps(rng, rng.standard_normal((60, 40)).cumsum(axis=1), 0.8)))


def test_sparse_data_is_not_tried_on_hidden_entries(rng):
    densities = np.linspace(0.05, 0.3, 100)[:, None]
    assert not was_tried(lr.complete(with_gaps(rng, noisy(rng, 100, 100), densities)))


def test_a_large_sparse_matrix_is_not_tried_on_logarithms(rng):
    rows, cols = np.nonzero(rng.random((1500, 1500)) < 0.008)
    sizes = np.exp(rng.standard_normal(1500))
    values = sizes[rows] * np.exp(0.1 * rng.standard_normal(len(rows)))
    assert not was_tried(lr.complete(sparse.coo_array((values, (rows, cols))), max_iter=5))


def test_positive_values_of_like_size_are_not_tried_on_logarithms(rng):
    assert not was_tried(lr.complete(with_gaps(rng, np.exp(0.1 * noisy(rng, 80, 60)), 0.6)))


def test_a_wide_table_gets_no_gaussian(rng, monkeypatch):
    monkeypatch.delattr(gaussian, "along_ridges")
    data = noisy(rng, 30, 120)
    data[:6, :40] = np.nan
    assert was_tried(lr.complete(data))


def test_a_handful_of_hidden_entries_decides_nothing(rng):
    data = rng.standard_normal((4, 3))
    data[0, 0] = np.nan
    assert not was_tried(lr.complete(data))


def test_a_small_gain_over_the_means_counts_where_many_entries_show_it(rng):
    x = 0.5 * rng.standard_normal((800, 1)) + rng.standard_normal((800, 7))
    assert lr.complete(with_gaps(rng, x, 0.8)).form != "means"


def test_over_relaxation_saves_sweeps(rng, monkeypatch):
    data = with_gaps(rng, low_rank(rng, 300, 300, 5), 0.2)
    sweeps = lr.complete(data).iterations
    monkeypatch.setattr(Propagation, "_best_relaxation", lambda model: 1.0)
    assert sweeps < lr.complete(data).iterations


def test_scattered_gaps_are_imitated_column_by_column(rng):
    data = with_gaps(rng, rng.standard_normal((300, 6)), np.array([1, 1, 0.9, 0.9, 0.7, 0.7]))
    times_hidden = sum(holdout.folds(data, rng, symmetric=False))
    assert times_hidden.max() == 1
    assert not times_hidden[np.isnan(data)].any()
    assert times_hidden[:, :2].sum() == 0 < times_hidden[:, 2:4].sum() < times_hidden[:, 4:].sum()


def test_gaps_that_come_together_are_hidden_together(rng):
    data = rng.standard_normal((90, 8))
    data[:10, :3] = data[10:20, 5:] = np.nan
    hidden = sum(holdout.folds(data, rng, symmetric=False))
    assert {tuple(row) for row in hidden[20:]} == {(1, 1, 1, 0, 0, 0, 0, 0), (0, 0, 0, 0, 0, 1, 1, 1)}


def test_no_fold_empties_a_column(rng):
    data = rng.standard_normal((30, 4))
    data[2:, 0] = data[5:10, 1] = np.nan
    assert not sum(holdout.folds(data, rng, symmetric=False))[:, 0].any()


def test_a_large_table_needs_one_fold(rng):
    assert len(list(holdout.folds(with_gaps(rng, rng.standard_normal((2000, 10)), 0.8), rng, symmetric=False))) == 1


def test_the_gaussian_fills_a_row_with_its_conditional_distribution(rng):
    data = with_gaps(rng, noisy(rng, 300, 6), 0.7)
    *_, fit = gaussian.along_ridges(read_entries(data), 100)
    covariance = np.linalg.inv(fit.precision) * np.outer(fit.scaling.unit, fit.scaling.unit)
    mean = fit.scaling.centre + fit.scaling.unit * fit.mean
    for row, gaps in enumerate(np.isnan(data)):
        slopes = covariance[gaps][:, ~gaps] @ np.linalg.inv(covariance[~gaps][:, ~gaps])
        variances = np.diag(covariance[gaps][:, gaps] - slopes @ covariance[~gaps][:, gaps])
        assert fit.estimate()[row, gaps] == pytest.approx(mean[gaps] + slopes @ (data[row] - mean)[~gaps])
        assert fit.std(row, np.flatnonzero(gaps)) == pytest.approx(np.sqrt(variances))


def test_the_gaussians_leave_one_out_miss_is_that_of_regressions_without_the_row(rng):
    x = noisy(rng, 25, 4, noise=0.5)
    *_, fit = gaussian.along_ridges(read_entries(x), 100)
    others = np.c_[np.ones(25), x[:, 1:]]
    slopes = [np.linalg.lstsq(np.delete(others, row, 0), np.delete(x[:, 0], row))[0] for row in range(25)]
    assert fit.column_misses[0] == pytest.approx(np.mean((x[:, 0] - np.sum(others * slopes, axis=1)) ** 2), rel=1e-3)


def test_the_gaussian_reaches_the_regression_of_a_column_that_is_mostly_missing(rng):
    x = noisy(rng, 400, 3, noise=0.5)
    data = x.copy()
    data[60:, 0] = np.nan
    *_, fit = gaussian.along_ridges(read_entries(data), 100)
    others = np.c_[np.ones(400), x[:, 1:]]
    expected = others @ np.linalg.lstsq(others[:60], x[:60, 0])[0]
    assert fit.stop.reason.converged
    assert fit.std(100, 0) == pytest.approx(np.std((x[:, 0] - expected)[:60]), rel=0.15)


def test_the_leave_one_out_miss_stays_modest_where_a_row_has_as_many_entries_as_a_column(rng):
    data = with_gaps(rng, rng.standard_normal((20, 30)), 0.7)
    fit = list(gaussian.along_ridges(read_entries(data), 100))[2]
    assert fit.column_misses.max() < 30


def test_low_rank_is_kept_where_the_gaussian_only_ties(rng):
    forms = [lr.complete(with_gaps(rng, noisy(rng, 300, 6, noise=0.5), 0.85)).form for _ in range(6)]
    assert forms.count("gaussian") <= 1


def test_the_folds_of_noisy_data_are_fitted_roughly(rng, monkeypatch):
    tolerances = []
    fit = LowRankProblem.fit

    def noting_tolerance(problem, form, bound=None):
        tolerances.append(problem.tol)
        return fit(problem, form, bound)

    monkeypatch.setattr(LowRankProblem, "fit", noting_tolerance)
    lr.complete(with_gaps(rng, noisy(rng, 100, 6), 0.8), tol=1e-9)
    assert tolerances[0] == 1e-9 < tolerances[-1]


def test_a_fit_that_misses_much_needs_more_entries_to_be_trusted(rng):
    with pytest.warns(lr.PoorFitWarning, match="too few to determine a matrix of rank 3"):
        lr.complete(with_gaps(rng, noisy(rng, 200, 200, rank=3, noise=0.7), 0.05), 3)
