"""With `robust`, with a given `rank` and on very thin tables, the fills are as good and the error is as honest."""

import numpy as np
import pytest
from helpers import low_rank, with_gaps
from sklearn import datasets
from test_complete_gaps import hide, miss, rms, stations

import lrrepro as lr
from lrrepro.solvers.complete.forms import LowRankProblem

pytestmark = pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")


def photograph():
    return datasets.load_sample_image("china.jpg")[::4, ::4].mean(axis=2) / 255


@pytest.mark.parametrize(("rows", "columns", "rank"), [(80, 30, 3), (200, 20, 3), (60, 25, 2)])
def test_robust_finds_the_rank_of_clean_data(rows, columns, rank):
    for seed in range(6):
        rng = np.random.default_rng(seed)
        data = with_gaps(rng, low_rank(rng, rows, columns, rank) + rng.normal(0, 0.02, (rows, columns)), 0.8)
        assert lr.complete(data, robust=True).rank == rank


@pytest.mark.parametrize(("seed", "transposed"), [(0, False), (1, True)])
def test_robust_keeps_the_detail_of_a_clean_photograph(seed, transposed):
    x = photograph().T if transposed else photograph()
    gaps = np.random.default_rng(seed).random(x.shape) < 0.3
    fit = lr.complete(hide(x, gaps), robust=True)
    assert len(fit.outliers[0]) < 0.02 * x.size
    assert miss(fit, x, gaps) < 1.05 * miss(lr.complete(hide(x, gaps)), x, gaps)
    assert fit.gap_error == pytest.approx(miss(fit, x, gaps) / rms(x), rel=0.25)


@pytest.mark.parametrize("seed", range(2))
def test_robust_removes_salt_and_pepper(seed):
    rng = np.random.default_rng(seed)
    x = photograph()
    data = with_gaps(rng, np.where(rng.random(x.shape) < 0.1, rng.integers(0, 2, x.shape), x), 0.7)
    assert -20 * np.log10(rms(lr.complete(data, robust=True).to_dense() - x)) > 18.3


@pytest.mark.parametrize("marker", [1e30, -1e200, 1e308])
def test_robust_leaves_out_a_marker_of_any_size(rng, marker):
    x = low_rank(rng, 60, 40, 2)
    data = with_gaps(rng, x + 0.01 * rng.normal(size=x.shape), 0.8)
    data[3, 4] = marker
    fit = lr.complete(data, robust=True)
    assert (3, 4) in zip(*fit.outliers, strict=True)
    assert rms(fit.to_dense() - x) < 0.01


@pytest.mark.parametrize("rank", [7, 8, 9])
@pytest.mark.parametrize("seed", [4, 5, 7])
def test_the_fills_do_not_drift_at_a_given_rank(seed, rank):
    x, gaps = stations(seed, 800, 3, digits=2)
    fit = lr.complete(hide(x, gaps), rank)
    assert rms(((fit.to_dense() - x) / x.std(axis=0))[gaps]) < 0.3
    assert fit.gap_error == pytest.approx(miss(fit, x, gaps) / rms(x), rel=0.35)


@pytest.mark.parametrize("rank", [None, 3, 5])
def test_a_tall_table_is_learnt_from_some_rows_among_which_are_those_of_a_rare_column(rng, monkeypatch, rank):
    heights, fit_form = [], LowRankProblem.fit
    monkeypatch.setattr(
        LowRankProblem,
        "fit",
        lambda task, *rest, **more: heights.append(task.entries.shape[0]) or fit_form(task, *rest, **more),
    )
    x = low_rank(rng, 30_000, 8, 2) + 5
    data = with_gaps(rng, x + 0.01 * rng.normal(size=x.shape), 0.95)
    data[40:, 0] = data[-1] = np.nan
    fit = lr.complete(data, rank)
    assert max(heights) < 6000
    assert fit.rank == (rank or fit.rank)
    assert np.array_equal(fit.empty_rows, [29_999])
    assert np.sqrt(np.mean((fit.fill(data) - x)[:-1] ** 2, axis=0)).max() < 0.03


@pytest.mark.parametrize(("seed", "shape"), [(0, (12, 6000)), (1, (8, 4000)), (2, (12, 10_000))])
def test_a_very_wide_table_settles_at_its_rank(seed, shape):
    rng = np.random.default_rng(seed)
    fit = lr.complete(with_gaps(rng, low_rank(rng, *shape, 3) + 0.1 * rng.normal(size=shape), 0.8))
    assert (fit.rank, fit.converged) == (3, True)
