import numpy as np
import pytest
from helpers import error, low_rank, with_gaps, with_outliers
from sklearn import datasets

import lrrepro as lr


@pytest.mark.parametrize("robust", [False, True])
def test_finds_the_rank_under_noise_and_comes_near_the_oracle(rng, robust):
    x = low_rank(rng, 200, 150, 4)
    data = with_gaps(rng, x + 0.2 * rng.standard_normal(x.shape), 0.4)
    oracle = 0.2 * np.sqrt(4 * (350 - 4) / np.sum(~np.isnan(data)) * x.size) / np.linalg.norm(x)
    result = lr.complete(with_outliers(rng, data, 0.05)[0] if robust else data, robust=robust)
    assert result.rank == 4
    assert error(result, x) < 1.25 * oracle


@pytest.mark.parametrize("rank", [None, 4])
def test_finds_weak_components(rng, rank):
    x = (rng.standard_normal((200, 4)) * np.logspace(0, -3, 4)) @ rng.standard_normal((4, 150))
    result = lr.complete(with_gaps(rng, x, 0.3), rank)
    assert result.rank == 4
    assert error(result, x) < 1e-6


def test_the_held_out_error_foretells_the_error_in_the_gaps_of_roughly_low_rank_data(rng):
    u, v = (np.linalg.qr(rng.standard_normal((side, 100)))[0] for side in (300, 200))
    x = (u / np.arange(1, 101)) @ v.T
    gaps = np.isnan(data := with_gaps(rng, x, 0.3))
    result = lr.complete(data)
    missed = np.linalg.norm((result.to_dense() - x)[gaps]) / np.linalg.norm(x[gaps])
    assert result.held_out_error == pytest.approx(missed, rel=0.15)
    assert missed < np.linalg.norm(1 / np.arange(9, 101)) / np.linalg.norm(x)  # the best matrix of rank 8


def test_robust_lists_exactly_the_outliers(rng):
    data = with_gaps(rng, low_rank(rng, 100, 80, 3), 0.6)
    wrong = (rng.random(data.shape) < 0.05) & ~np.isnan(data)
    result = lr.complete(data + 5 * wrong, robust=True)
    assert np.array_equal(result.outliers, np.nonzero(wrong))
    assert lr.complete(data).outliers is None


def test_robust_spends_no_rank_on_the_outliers_of_one_row(rng):
    for _ in range(8):
        x = low_rank(rng, 100, 100, 3)
        data = with_outliers(rng, with_gaps(rng, x + 0.02 * rng.standard_normal(x.shape), 0.4), 0.1)[0]
        assert lr.complete(data, robust=True).rank == 3


@pytest.mark.parametrize(("rank", "robust"), [(None, False), (4, False), (None, True)])
def test_columns_of_any_level_and_unit_are_filled_alike(rng, rank, robust):
    x, units = low_rank(rng, 300, 20, 3), np.logspace(-3, 5, 20)
    data = with_gaps(rng, x + 0.05 * rng.standard_normal(x.shape), 0.85)
    wrong = robust & (rng.random(x.shape) < 0.01) & ~np.isnan(data)
    result = lr.complete((data + 5 * wrong + 10) * units, rank, robust=robust)
    assert result.rank == 4
    assert np.abs(result.to_dense() / units - 10 - x).mean(axis=0).max() < 0.05
    if robust:
        assert wrong[result.outliers].sum() == wrong.sum() > 0.8 * len(result.outliers[0])


@pytest.mark.parametrize("load", [datasets.load_iris, datasets.load_wine, datasets.load_diabetes])
def test_beats_column_means_on_real_tables_of_features(rng, load):
    x = load().data
    gaps = np.isnan(data := with_gaps(rng, x, 0.85))
    fills = lr.complete(data).to_dense(), lr.LowRankImputer().fit_transform(data), np.nanmean(data, axis=0)
    *ours, means = (np.linalg.norm(((fill - x) / x.std(axis=0))[gaps]) for fill in fills)
    assert max(ours) < 0.9 * means


@pytest.mark.parametrize("load", [datasets.load_wine, datasets.load_diabetes])
def test_a_90_percent_interval_holds_about_that_share_of_real_values(rng, load):
    shares = []
    for _ in range(4):  # On a table as small as these, one draw varies by 3%.
        x = rng.permutation(load().data)
        gaps = np.isnan(data := with_gaps(rng, x, 0.75))
        imputer = lr.LowRankImputer().fit(data[::2])
        assert not imputer.transform_std(data)[~gaps].any()
        of_new_rows = imputer.transform(data)[gaps], imputer.transform_std(data)[gaps]
        predictions = lr.complete(data).predict(*np.nonzero(gaps), return_std=True), of_new_rows
        shares.append([np.mean(np.abs(values - x[gaps]) < 1.645 * stds) for values, stds in predictions])
    assert np.mean(shares, axis=0) == pytest.approx(0.9, abs=0.05)


def test_only_complete_has_standard_deviations():
    with pytest.raises(lr.InputError, match="return_std needs a result of complete"):
        lr.optspace(np.ones((4, 4)), 1).predict(0, 0, return_std=True)


@pytest.mark.filterwarnings("ignore::lrrepro.NotUniqueWarning")
@pytest.mark.parametrize("transposed", [False, True])
def test_robust_finds_a_typing_error_that_outweighs_the_whole_table(rng, transposed):
    for _ in range(10):
        data = with_gaps(rng, low_rank(rng, 24, 12, 2), 0.8)
        data[0, 0] = 500.0
        assert (0, 0) in zip(*lr.complete(data.T if transposed else data, robust=True).outliers, strict=True)
