"""Data that is not a random matrix of low rank, and the fill that its owner expects."""

import warnings

import numpy as np
import pytest
from helpers import error, low_rank, with_gaps, with_outliers
from scipy import sparse
from sklearn import datasets

import lrrepro as lr
from lrrepro.measurements.reading import read_entries
from lrrepro.papers.shared.sparse_sampling import draw_few_entries
from lrrepro.solvers.complete.components import prune
from lrrepro.solvers.complete.propagation import MATRIX, OutlierPrior, Propagation

quiet = pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")


def rms(values):
    return np.sqrt(np.mean(values**2))


def long_tailed_ratings(rng, shape, density):
    """All ratings, and a mask of the seen and of the hidden ones."""
    means = 3.5 + np.add.outer(rng.normal(0, 0.4, shape[0]), rng.normal(0, 0.5, shape[1]))
    weights = np.outer(rng.lognormal(0, 1.1, shape[0]), rng.lognormal(0, 1.6, shape[1]))
    drawn = rng.random(shape) < density * weights / weights.mean()
    hidden = drawn & (rng.random(shape) < 0.2)
    return rng.normal(means, 0.8).round().clip(1, 5), drawn & ~hidden, hidden


def offsets(ratings, seen, ridge=3):
    rest, by_row = (ratings - ratings[seen].mean()) * seen, np.zeros((len(ratings), 1))
    for _ in range(20):
        by_column = np.sum((rest - by_row) * seen, axis=0) / (seen.sum(axis=0) + ridge)
        by_row = (np.sum((rest - by_column) * seen, axis=1) / (seen.sum(axis=1) + ridge))[:, None]
    return ratings[seen].mean() + by_row + by_column


@quiet
@pytest.mark.parametrize("transposed", [False, True])
@pytest.mark.parametrize(("shape", "density"), [((300, 3000), 0.02), ((300, 200), 0.05)])
def test_long_tailed_ratings_are_filled_as_well_as_by_offsets(rng, shape, density, transposed):
    ratings, seen, hidden = (part.T if transposed else part for part in long_tailed_ratings(rng, shape, density))
    fit = lr.complete(np.where(seen, ratings, np.nan))
    fills = fit.to_dense()
    assert rms((fills - ratings)[hidden]) < 1.01 * rms((offsets(ratings, seen) - ratings)[hidden])
    assert np.abs(fills[seen.sum(axis=1) == 1].mean(axis=1) - fills.mean()).max(initial=0) < 0.8
    values, stds = fit.predict(*np.nonzero(hidden), return_std=True)
    assert 0.85 < np.mean(np.abs(values - ratings[hidden]) < 1.645 * stds) < 0.95


def test_a_fit_that_offsets_match_says_so(rng):
    data = np.add.outer(rng.standard_normal(200), rng.standard_normal(150)) + rng.standard_normal((200, 150))
    with pytest.warns(lr.PoorFitWarning, match="no better than an offset"):
        lr.complete(with_gaps(rng, data, 0.2))


@quiet
def test_a_constant_column_is_filled_with_its_value(rng):
    x = low_rank(rng, 60, 8, 2) + 0.1 * rng.standard_normal((60, 8))
    x[:, 3] = 1
    assert lr.complete(with_gaps(rng, x, 0.8)).to_dense()[:, 3] == pytest.approx(1, abs=1e-9)


@quiet
@pytest.mark.parametrize(("start", "step"), [(1.7e18, 3.6e12), (0, 1), (-5, 1e-9)])
def test_a_column_of_time_stamps_does_not_disturb_the_others(start, step):
    x = np.outer([27, 22, 20, 15, 16, 10, 11, 10, 13, 26, 22, 28], [1, 2, 3, 4])
    data, gaps = np.column_stack([x, start + step * np.arange(12.0)]), ([1, 4, 7, 10], [0, 1, 2, 3])
    data[gaps] = np.nan
    assert lr.complete(data).predict(*gaps) == pytest.approx([22, 32, 30, 88], abs=1e-3)


@quiet
@pytest.mark.parametrize("log", [None, False])
def test_no_unit_or_offset_of_a_column_moves_the_fills_of_another(rng, log):
    data = with_gaps(rng, datasets.load_wine().data, 0.8)
    units, levels = 10.0 ** rng.integers(-6, 7, 13), 1000 * rng.standard_normal(13)
    if log is None:  # An offset changes what suits logarithms, and moves the floor at 0.
        levels[:] = 0
    moved = lr.complete((data + levels) * units, log=log).fill((data + levels) * units) / units - levels
    assert np.abs((moved.clip(0) - lr.complete(data, log=log).fill(data)) / np.nanstd(data, axis=0)).max() < 1e-3


@quiet
def test_two_columns_on_a_line():
    data = np.column_stack([np.arange(1.0, 9), 10 * np.arange(1.0, 9) + 2])
    data[1, 1] = data[3, 0] = np.nan
    assert lr.complete(data).predict([1, 3], [1, 0]) == pytest.approx([22, 4], abs=1e-3)


@quiet
def test_the_order_of_the_rows_does_not_matter(rng):
    for _ in range(10):
        data = with_gaps(rng, low_rank(rng, 20, 5, 2) + 0.3 * rng.standard_normal((20, 5)), 0.8)
        order = rng.permutation(20)
        assert lr.complete(data[order]).to_dense() == pytest.approx(lr.complete(data).to_dense()[order], abs=1e-6)


@pytest.mark.filterwarnings("ignore::lrrepro.NotUniqueWarning")
def test_bounds_hold(rng):
    data = with_gaps(rng, np.exp(1.5 * low_rank(rng, 300, 6, 1) + 0.2 * rng.standard_normal((300, 6))), 0.75)
    fit = lr.complete(data, bounds=(0.5, 50), log=False)
    imputed = lr.LowRankImputer(bounds=(0.5, 50), log=False).fit_transform(data)
    gaps = np.isnan(data) & ~np.isnan(data).all(axis=1, keepdims=True)
    for fills in fit.to_dense()[gaps], fit.fill(data)[gaps], fit.predict(*np.nonzero(gaps)), imputed[gaps]:
        assert fills.min() == 0.5
        assert fills.max() <= 50
    assert np.nanmax(fit.fill(data)) == np.nanmax(data) > 50


@pytest.mark.parametrize("bounds", [(2, 1), 3, (0,), ("0", 1), (np.nan, 1), (np.inf, None)])
def test_bad_bounds_are_named(bounds):
    with pytest.raises(lr.InputError, match="bounds"):
        lr.complete(np.eye(3), bounds=bounds)


@quiet
def test_clean_counts_have_hardly_any_outliers(rng):
    rates = 0.3 * np.outer(rng.gamma(4, 0.25, 200), rng.gamma(4, 0.25, 60))
    data = with_gaps(rng, rng.poisson(rates), 0.8)
    fit = lr.complete(data, robust=True)
    assert len(fit.outliers[0]) < 0.02 * np.sum(data > 0)
    assert error(fit, rates) < 0.5


@quiet
def test_robust_finds_the_background_of_a_video(rng):
    background = np.outer(1 + 0.1 * np.sin(np.arange(80) / 9), rng.uniform(0.2, 0.8, 24 * 32))
    frames = (background + 0.01 * rng.standard_normal(background.shape)).reshape(80, 24, 32)
    for time, frame in enumerate(frames):
        frame[4:10, time // 3 : time // 3 + 5], frame[time // 4 : time // 4 + 4, 20:26] = 1.0, 0.0
    fit = lr.complete(frames.reshape(80, -1).T, robust=True)
    assert fit.rank <= 3
    assert error(fit, background.T) < 0.02


@quiet
def test_robust_takes_few_more_sweeps_than_the_plain_fit(rng, monkeypatch):
    data, sweep, counts = with_gaps(rng, datasets.load_breast_cancer().data, 0.8), Propagation.sweep, []
    monkeypatch.setattr(Propagation, "sweep", lambda model, **options: (counts.append(0), sweep(model, **options)))
    lr.complete(data)
    plain = len(counts)
    lr.complete(data, robust=True)
    assert len(counts) - plain < 4 * plain


@quiet
@pytest.mark.parametrize("rank", [3, 10])
def test_a_given_rank_is_returned_on_real_data(rng, rank):
    x = datasets.load_wine().data
    gaps = np.isnan(data := with_gaps(rng, x, 0.8))
    given, free = lr.complete(data, rank), lr.complete(data)
    assert given.rank == rank
    ours, best = (rms(((fit.to_dense() - x) / x.std(axis=0))[gaps]) for fit in (given, free))
    assert ours < 1.15 * best


def test_a_given_rank_is_returned_unless_less_fits_exactly(rng):
    x = low_rank(rng, 100, 80, 2)
    assert lr.complete(with_gaps(rng, x, 0.5), 6).rank == 2
    noisy = lr.complete(with_gaps(rng, x + 0.1 * rng.standard_normal(x.shape), 0.5), 6)
    assert noisy.rank == 6
    assert error(noisy, x) < 0.05


@pytest.mark.filterwarnings("ignore::lrrepro.NotUniqueWarning")
@pytest.mark.parametrize("rank", [None, 8])
def test_too_few_entries_draw_a_warning(rng, rank):
    with pytest.warns(lr.PoorFitWarning, match="predicts next to nothing"):
        lr.complete(with_gaps(rng, low_rank(rng, 200, 200, 8), 0.02), rank)


@pytest.mark.parametrize("condition", [10, 1e5])
@quiet
def test_barely_more_entries_than_unknowns_suffice(rng, condition):
    problems = [draw_few_entries(rng, n=500, r=5, oversampling=1.4, condition=condition) for _ in range(3)]
    assert np.median([error(lr.complete(p.entries), p.truth.to_dense()) for p in problems]) < 1e-4


def test_robust_loses_no_row_to_a_third_of_outliers(rng):
    for _ in range(6):
        problem = draw_few_entries(rng, n=200, r=5, oversampling=8, condition=2, error_rate=0.35)
        assert error(lr.complete(problem.entries, robust=True), problem.truth.to_dense()) < 1e-4


@pytest.mark.parametrize("seed", [1, 16, 22])
@pytest.mark.parametrize(("kept", "column_too", "warning"), [(2, True, "need the same ones"), (1, False, "fewer")])
def test_a_line_that_is_not_unique_is_named_and_spoils_no_other(seed, kept, column_too, warning):
    truth = low_rank(np.random.default_rng(seed), 60, 50, 2)
    data = truth.copy()
    data[0, kept:] = np.nan
    if column_too:
        data[kept:, 0] = np.nan
    with pytest.warns(lr.NotUniqueWarning, match=warning):
        fit = lr.complete(data, 2)
    assert np.abs(fit.to_dense() - truth)[1:, 1:].max() < 1e-4


@quiet
def test_the_deviation_shows_which_fills_the_entries_leave_open(rng):
    data = low_rank(rng, 60, 50, 2)
    data[0, 1:] = np.nan
    open_, determined = lr.complete(data).predict([0, 5], [5, 5], return_std=True)[1]
    assert open_ > 1e3 * determined


def test_every_reason_for_a_lack_of_uniqueness_is_named(rng):
    data = np.full((21, 20), np.nan)
    data[:10, :10], data[10:20, 10:] = low_rank(rng, 10, 10, 1), low_rank(rng, 10, 10, 1)
    with pytest.warns(lr.NotUniqueWarning, match=r"rows \[20\] have no observed entry; the entries form 2 blocks"):
        lr.complete(data)


@pytest.mark.filterwarnings("ignore::lrrepro.ConvergenceWarning", "ignore::lrrepro.PoorFitWarning")
@pytest.mark.parametrize("solver", [lr.complete, lr.optspace, lr.svt, lr.apgl, lr.alm, lr.sgmca])
def test_a_row_shorter_than_the_rank_that_was_found_is_named(rng, solver):
    data = with_gaps(rng, low_rank(rng, 80, 60, 3), 0.7)
    data[7, :2], data[7, 2:] = 0.1, np.nan
    with pytest.warns(lr.NotUniqueWarning, match=r"rows \[7\] have fewer observed entries than the rank"):
        solver(data)


@pytest.mark.parametrize("position", [(0, 0), (1, 2), (4, 4)])
def test_sgmca_strips_no_row_of_a_small_matrix(position):
    data = np.ones((5, 5))
    data[position] = 10
    assert lr.sgmca(data, rank=1).to_dense() == pytest.approx(1, abs=1e-4)


@quiet
@pytest.mark.parametrize("solve", [lambda data: lr.optspace(data, 3), lambda data: lr.aop(data, 3, 0)])
def test_tied_singular_values_give_the_same_factors_twice(solve):
    data = sparse.coo_array(np.kron(np.eye(6), np.ones((10, 10))))
    first, *others = (solve(data) for _ in range(4))
    assert all(np.array_equal(first.left, other.left) for other in others)


@pytest.mark.parametrize("density", [0.9, 0.75])
def test_sgmca_recovers_at_the_weight_of_the_papers_figures(rng, density):
    x = low_rank(rng, 300, 300, 2)
    assert error(lr.sgmca(with_outliers(rng, with_gaps(rng, x, density), 0.3, 1)[0], lam=100), x) < 1e-5


@pytest.mark.filterwarnings("ignore::lrrepro.NotUniqueWarning")
@pytest.mark.parametrize("solver", [lr.alm, lr.sgmca])
def test_a_fit_of_nearly_full_rank_draws_a_warning(rng, solver):
    with pytest.warns(lr.PoorFitWarning, match="could fit almost any"):
        solver(with_gaps(rng, rng.standard_normal((30, 30)), 0.95), lam=1)


@pytest.mark.parametrize("share", [0, 0.05])
def test_aop_at_too_high_a_rank_is_right_or_warns(rng, share):
    for _ in range(5):
        x = low_rank(rng, 40, 40, 1)
        data, count = with_outliers(rng, with_gaps(rng, x, 0.5), share)
        with warnings.catch_warnings(record=True, action="always") as caught:
            fit = lr.aop(data, 3, count)
        assert caught or error(fit, x) < 1e-3


@quiet
@pytest.mark.parametrize(("short_rows", "rank"), [(0, 1), (60, 2)])
def test_a_component_inside_the_noise_is_dropped_only_where_lines_are_long(rng, short_rows, rank):
    data = with_gaps(rng, np.full((200, 200), 3.0), 0.5)
    data[:short_rows, 4:] = np.nan
    entries = read_entries(data)
    model = Propagation(entries, MATRIX, OutlierPrior())
    for side, size in (model.rows, 3.0), (model.columns, 1.0):
        side.widen(np.c_[np.full(200, size), 0.3 * rng.standard_normal(200)], np.zeros(2))
    prune(model, last=True)
    assert model.rank == rank
