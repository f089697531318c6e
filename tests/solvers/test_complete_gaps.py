"""The gaps and the values that real tables have: outages, blocks, rare events, counts, sizes and symmetry."""

import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from helpers import error, fill, low_rank, with_gaps
from scipy import sparse

import lrrepro as lr

pytestmark = pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")


def rms(values):
    return np.sqrt(np.mean(values**2))


def hide(x, gaps):
    return np.where(gaps, np.nan, x)


def miss(fit, x, gaps):
    return rms((fit.to_dense() - x)[gaps])


def miss_of_means(x, gaps):
    return rms((np.nanmean(hide(x, gaps), axis=0) - x)[gaps])


def coverage(fit, x, gaps):
    values, stds = fit.predict(*np.nonzero(gaps), return_std=True)
    return np.mean(np.abs(values - x[gaps]) <= 1.645 * stds)


def stations(seed, rows=600, count=3, digits=15):
    """Each station measures two quantities and derives a third. An outage takes all three."""
    rng = np.random.default_rng(seed)
    a, b = rng.normal(size=(2, rows, 1)) + 0.2 * rng.normal(size=(2, rows, count))
    out = rng.random((rows, count)) < 0.12
    out[out.all(axis=1)] = False
    return np.c_[a, b, (a - b).round(digits)], np.tile(out, 3)


def sizes(seed, rows, columns):
    rng = np.random.default_rng(seed)
    growth = (0.03 + 0.03 * rng.normal(size=(rows, columns))).cumsum(axis=1)
    return np.exp(2 * rng.normal(size=(rows, 1)) + growth), rng.random((rows, columns)) < 0.2


def rare_events(seed, rows, columns):
    rng = np.random.default_rng(seed)
    x = 1.0 * (rng.random((rows, 1)) ** 6 * rng.random(columns) > rng.random((rows, columns)))
    x[: rows * 3 // 10] = 0
    return x, rng.random(x.shape) >= 0.8


def pairs(rng, size):
    gaps = np.triu(rng.random((size, size)) < 0.3, 1)
    return gaps | gaps.T


def distances(seed, size):
    rng = np.random.default_rng(seed)
    points = rng.normal(size=(size, 2))
    return np.linalg.norm(points[:, None] - points, axis=2), pairs(rng, size)


@pytest.mark.parametrize(("seed", "rows", "count", "digits"), [(1, 1500, 3, 15), (0, 600, 4, 15), (2, 800, 3, 2)])
def test_an_outage_among_derived_columns(seed, rows, count, digits):
    x, gaps = stations(seed, rows, count, digits)
    fit = lr.complete(data := hide(x, gaps))
    assert rms(((fit.to_dense() - x) / x.std(axis=0))[gaps]) < 0.28
    assert 0.85 < coverage(fit, x, gaps) < 0.95
    assert fit.gap_error == pytest.approx(miss(fit, x, gaps) / rms(x), rel=0.15)
    assert fit.held_out_error < fit.gap_error / 2
    assert lr.LowRankImputer().fit_transform(data) == pytest.approx(fit.fill(data), abs=0.1)


@pytest.mark.parametrize("seed", [4, 5, 7, 10])
def test_the_rounding_of_derived_columns_does_not_throw_an_outage_off(seed):
    x, gaps = stations(seed, 800, 3, digits=2)
    assert rms(((lr.complete(hide(x, gaps)).to_dense() - x) / x.std(axis=0))[gaps]) < 0.28


def test_a_given_rank_is_judged_on_outages_too():
    x, gaps = stations(3, 200)
    fit = lr.complete(hide(x, gaps), 7)
    assert fit.rank <= 7
    assert fit.gap_error == pytest.approx(miss(fit, x, gaps) / rms(x), rel=0.35)


def test_new_rows_with_an_outage_are_filled_as_well():
    x, gaps = stations(0)
    imputer = pickle.loads(pickle.dumps(lr.LowRankImputer().fit(hide(x, gaps)[:400])))
    new = hide(x, gaps)[400:]
    misses = (imputer.transform(new) - x[400:])[gaps[400:]]
    assert rms(misses) < 0.35
    assert 0.83 < np.mean(np.abs(misses) < 1.645 * imputer.transform_std(new)[gaps[400:]]) < 0.97


@pytest.mark.parametrize(("seed", "rows", "columns"), [(2, 200, 60), (3, 150, 35), (4, 300, 20)])
def test_rare_events(seed, rows, columns):
    x, gaps = rare_events(seed, rows, columns)
    x[:, 0] = 0
    assert miss(lr.complete(hide(x, gaps)), x, gaps) < 1.001 * miss_of_means(x, gaps)


@pytest.mark.parametrize("empty_columns", [0, 1])
@pytest.mark.parametrize(("seed", "rows", "columns"), [(0, 150, 40), (2, 150, 40), (3, 100, 25)])
def test_counts(seed, rows, columns, empty_columns):
    rng = np.random.default_rng(seed)
    x = 1.0 * rng.poisson(np.exp(1.5 * low_rank(rng, rows, columns, 2) / 1.4 - 3))
    x[:, :empty_columns] = 0
    gaps = rng.random(x.shape) < 0.2
    assert miss(lr.complete(hide(x, gaps)), x, gaps) < 1.001 * miss_of_means(x, gaps)


@pytest.mark.parametrize("shape", [(46, 30), (80, 20)])
def test_the_interval_holds_in_the_missing_block_of_a_panel(shape):
    gaps = np.zeros(shape, bool)
    gaps[:10, -10:] = True
    panels = [np.random.default_rng(seed).normal(size=shape).cumsum(axis=1) for seed in range(12)]
    assert 0.85 <= np.mean([coverage(lr.complete(hide(x, gaps)), x, gaps) for x in panels]) <= 0.95


@pytest.mark.parametrize(("seed", "rows", "columns"), [(0, 150, 50), (1, 30, 12), (2, 30, 12), (3, 20, 110)])
def test_rows_of_every_size_are_fitted_on_logarithms(seed, rows, columns):
    x, gaps = sizes(seed, rows, columns)
    fit = lr.complete(hide(x, gaps))
    assert fit.log
    assert rms((fit.to_dense() / x - 1)[gaps]) < (0.035 if rows > 100 else 0.07)
    assert fit.left @ fit.right.T == pytest.approx(fit.to_dense())
    assert coverage(fit, x, gaps) == pytest.approx(0.9, abs=4 * np.sqrt(0.9 * 0.1 / gaps.sum()))
    assert 0.01 < fit.held_out_error < 0.07


def test_logarithms_are_not_taken_where_they_predict_worse(rng):
    parts = np.exp(1.5 * rng.normal(size=(200, 3)))
    x = np.c_[parts, parts @ rng.random((3, 6))] + 0.01 * rng.random((200, 9))
    assert not lr.complete(with_gaps(rng, x, 0.85)).log


def test_logarithms_can_be_forced_and_forbidden(rng):
    assert not lr.complete(hide(*sizes(0, 30, 12)), log=False).log
    x = np.exp(0.1 * low_rank(rng, 60, 50, 2))
    data = with_gaps(rng, x, 0.6)
    for options in {}, {"rank": 2}, {"robust": True}:
        assert error(lr.complete(data, log=True, **options), x) < 1e-6


def test_a_new_row_may_hold_a_value_without_a_logarithm():
    x, gaps = sizes(0, 60, 12)
    imputer = lr.LowRankImputer().fit(hide(x, gaps)[1:])
    filled = imputer.transform([[0.0, *x[0, 1:5], np.nan, *x[0, 6:]]])
    assert imputer.log_
    assert filled[0, [0, 5]] == pytest.approx([0, x[0, 5]], rel=0.1)


@pytest.mark.parametrize(("seed", "rows", "count"), [(0, 12, 3), (1, 12, 3), (2, 30, 5)])
def test_a_total_beside_its_parts(seed, rows, count):
    parts = np.random.default_rng(seed).integers(1, 10, (rows, count))
    data = np.c_[parts.sum(axis=1), parts].astype(float)
    data[-2:, 0] = np.nan
    assert lr.complete(data).fill(data)[-2:, 0] == pytest.approx(parts[-2:].sum(axis=1), abs=0.01)


@pytest.mark.parametrize(("seed", "size"), [(0, 21), (1, 14), (2, 35)])
def test_distances_stay_symmetric(seed, size):
    x, gaps = distances(seed, size)
    fit = lr.complete(hide(x, gaps))
    estimate, stds = fit.predict(*np.indices(x.shape), return_std=True)
    assert fit.symmetric
    assert estimate == pytest.approx(estimate.T, abs=1e-10)
    assert estimate.diagonal() == pytest.approx(0, abs=1e-10)
    assert np.array_equal(stds, stds.T)
    assert miss(fit, x, gaps) < 0.5 * miss_of_means(x, gaps)


@pytest.mark.parametrize(("seed", "size"), [(0, 25), (1, 25), (2, 40)])
def test_correlations_are_fitted_without_their_diagonal(seed, size):
    rng = np.random.default_rng(seed)
    x = np.corrcoef((low_rank(rng, 3000, size, 3) + 2 * rng.normal(size=(3000, size))).T)
    gaps = pairs(rng, size)
    fit = lr.complete(hide(x, gaps))
    assert miss(fit, x, gaps) < 0.018
    assert fit.gap_error == pytest.approx(miss(fit, x, gaps) / rms(x[~gaps]), rel=0.3)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("rank", [None, 3])
def test_symmetry_can_be_forced_on_a_triangle(rng, rank):
    factor = rng.normal(size=(40, 3))
    noise = 0.01 * rng.normal(size=(40, 40))
    x = factor * [1, -1, 1] @ factor.T + noise + noise.T
    data = hide(x, np.triu(np.ones(x.shape, bool)) | pairs(rng, 40))
    fit = lr.complete(data, rank, symmetric=True)
    assert fit.rank == 3
    assert error(fit, x) < 0.02
    assert np.array_equal(fit.fill(data).T[~np.isnan(data)], x[~np.isnan(data)])
    assert fit.to_dense() == pytest.approx(fit.to_dense().T, abs=1e-10)


def test_symmetry_is_not_assumed_against_the_users_word_or_by_coincidence(rng):
    assert not lr.complete(hide(*distances(0, 14)), symmetric=False).symmetric
    ratings = np.triu(rng.integers(1, 6, (12, 12)))
    ratings[1:4, 0] = ratings[0, 1:4]
    assert not lr.complete(sparse.coo_array(ratings)).symmetric


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (np.eye(3), {"log": True}, "log=True needs positive values, but data holds 0"),
        (np.eye(3), {"log": "yes"}, "log must be True, False or None"),
        (np.ones((3, 4)), {"symmetric": True}, r"square matrix, but data has the shape \(3, 4\)"),
        (np.tri(3), {"symmetric": True}, r"position \(0, 1\) differs from its mirror image"),
        (pd.DataFrame({"a": [0], "b": [0], "c": [1]}), {"symmetric": True, "long": tuple("abc")}, "not go with long"),
    ],
)
def test_a_form_that_the_data_cannot_have_is_refused(data, options, cause):
    with pytest.raises(lr.InputError, match=cause):
        lr.complete(data, **options)


@pytest.mark.parametrize("density", [1, 0.8])
@pytest.mark.parametrize("shape", [(5, 5), (20, 8), (8, 40), (50, 40)])
def test_a_spike_in_a_constant_table_is_an_outlier(rng, shape, density):
    data = with_gaps(rng, np.full(shape, 4.0), density)
    data[1, 2] = 9
    fit = lr.complete(data, robust=True)
    assert fit.to_dense() == pytest.approx(4, abs=1e-5)
    assert np.array_equal(fit.outliers, [[1], [2]])


@pytest.mark.parametrize(
    ("seed", "size", "rank", "oversampling"), [(0, 300, 8, 0.9), (1, 150, 6, 0.9), (2, 150, 12, 0.8)]
)
def test_fewer_entries_than_unknowns_draw_a_warning(seed, size, rank, oversampling):
    rng = np.random.default_rng(seed)
    data = with_gaps(rng, low_rank(rng, size, size, rank), oversampling * rank * (2 * size - rank) / size**2)
    with pytest.warns(lr.PoorFitWarning, match="much of the matrix is not explained"):
        lr.complete(data)


def test_noise_gets_the_column_means_and_says_so(rng):
    data = with_gaps(rng, rng.normal(size=(100, 8)), 0.8)
    with pytest.warns(lr.PoorFitWarning, match="so the gaps get those"):
        fit = lr.complete(data)
    assert fit.form == "means"
    assert fit.to_dense()[0] == pytest.approx(np.nanmean(data, axis=0))


def test_a_fit_that_is_worse_than_column_means_is_called_useless(tmp_path, capsys):
    data = hide(*rare_events(1, 100, 25))
    with pytest.warns(lr.PoorFitWarning, match="times as far as a mean, so it is useless"):
        lr.complete(data, 12)
    np.save(tmp_path / "in.npy", data)
    fill(tmp_path / "in.npy", "out.npy", "--rank", 12, "--no-gap")
    printed = capsys.readouterr()
    assert "do not trust" in printed.out
    assert "useless" in printed.err


def test_the_command_names_its_model_and_takes_or_leaves_logarithms(tmp_path, capsys):
    x, gaps = sizes(1, 30, 12)
    np.save(source := tmp_path / "in.npy", hide(x, gaps))
    assert np.load(fill(source, "out.npy", "--no-gap")) == pytest.approx(x, rel=0.3)
    assert "on logarithms" in capsys.readouterr().out
    fill(source, "plain.npy", "--no-gap", "--no-log")
    assert "on logarithms" not in capsys.readouterr().out


def test_the_hidden_entries_do_not_depend_on_the_order_of_the_rows(rng):
    data = hide(*stations(0, 200))
    first, second = lr.complete(data), lr.complete(rng.permutation(data))
    assert first.gap_error == pytest.approx(second.gap_error, rel=1e-4)  # New components start in single precision.


def test_gaps_in_a_constant_column_alone(rng):
    data = np.c_[rng.normal(size=(60, 5)), with_gaps(rng, np.full(60, 3.0), 0.7)]
    assert lr.complete(data).fill(data)[:, 5] == pytest.approx(3)


def test_labels_of_another_type_draw_a_warning(rng):
    table = pd.DataFrame(low_rank(rng, 6, 5, 1)).reset_index(names="user").melt("user", var_name="item")
    fit = lr.complete(table, long=("user", "item", "value"))
    with pytest.warns(lr.PoorFitWarning, match="no label of column 'user' is known"):
        assert fit.fill(pd.DataFrame({"user": ["3"], "item": [1]})).value.isna().all()
    with warnings.catch_warnings(action="error"):
        assert fit.fill(pd.DataFrame({"user": [30], "item": [1]})).value.isna().all()
