"""Sign, logarithms and ends belong to a column, and a short column gets no model of its own."""

import numpy as np
import pandas as pd
import pytest
from helpers import low_rank, with_gaps

import lrrepro as lr

pytestmark = pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")


def rms(values):
    return np.sqrt(np.mean(values**2))


def median_miss(fills, truth):
    return np.median(np.abs(fills / truth - 1))


def incomes(seed, rows, signed):
    """A skewed, positive first column, an age, and columns of both signs."""
    rng = np.random.default_rng(seed)
    z = rng.normal(size=(rows, 1))
    income = np.exp(11 + 1.3 * z + 0.4 * rng.normal(size=z.shape)).round()
    truth = np.c_[income, 40 + 8 * z + 3 * rng.normal(size=z.shape), z + 0.7 * rng.normal(size=(rows, signed))]
    data = with_gaps(rng, truth, 0.7)
    return truth, np.where(np.isnan(data).all(axis=1, keepdims=True), truth, data)


def intensities(seed, rows, columns):
    rng = np.random.default_rng(seed)
    logs = 0.9 * low_rank(rng, rows, columns, 2) + rng.normal(8, 2, columns)
    truth = np.exp(logs + rng.normal(0, 0.15, logs.shape))
    return truth, with_gaps(rng, truth, 0.85)


def run_off(seed, size):
    """Cumulative payments by year of origin and of development. The later ones are still to come."""
    rng = np.random.default_rng(seed)
    expected = np.outer(rng.uniform(800, 1600, size), 1 - np.exp(-np.arange(1, size + 1) / (0.3 * size)))
    truth = np.cumsum(np.diff(expected, axis=1, prepend=0) * np.exp(rng.normal(0, 0.05, expected.shape)), axis=1)
    return truth, np.where(np.add.outer(np.arange(size), np.arange(size)) < size, truth, np.nan)


def chain_ladder(data):
    filled = data.copy()
    for j in range(1, len(data)):
        known = ~np.isnan(data[:, j])
        filled[~known, j] = filled[~known, j - 1] * data[known, j].sum() / data[known, j - 1].sum()
    return filled


@pytest.mark.parametrize("robust", [False, True])
@pytest.mark.parametrize(("seed", "rows", "signed"), [(0, 300, 5), (1, 300, 5), (2, 100, 3), (3, 200, 40)])
def test_an_income_among_signed_columns_is_filled_as_if_logged_by_hand(seed, rows, signed, robust):
    truth, data = incomes(seed, rows, signed)
    gaps = np.isnan(data[:, 0])
    logged = np.c_[np.log(data[:, 0]), data[:, 1:]]
    by_hand = np.exp(lr.complete(logged).fill(logged)[gaps, 0])
    filled = lr.complete(data, robust=robust).fill(data)
    assert filled[gaps, 0].min() > 0 > filled[np.isnan(data[:, 2]), 2].min()
    assert median_miss(filled[gaps, 0], truth[gaps, 0]) < 1.2 * median_miss(by_hand, truth[gaps, 0])


@pytest.mark.parametrize(("seed", "shape", "zeros"), [(0, (60, 25), 1), (1, (200, 8), 6), (2, (30, 120), 3)])
def test_stray_zeros_do_not_change_the_other_fills(seed, shape, zeros):
    truth, data = intensities(seed, *shape)
    data[range(zeros), range(zeros)] = truth[range(zeros), range(zeros)]
    gaps = np.isnan(data)
    before = median_miss(lr.complete(data).fill(data)[gaps], truth[gaps])
    data[range(zeros), range(zeros)] = 0
    fit = lr.complete(data)
    assert median_miss(fit.fill(data)[gaps], truth[gaps]) < 1.15 * before
    assert fit.predict(0, 0) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_a_row_of_zeros_is_not_taken_for_a_typical_row(seed):
    truth, gaps = np.exp(np.add.outer(np.linspace(0, 6, 80), np.zeros(12))), np.arange(12) < 2
    rng = np.random.default_rng(seed)
    data = with_gaps(rng, truth * np.exp(rng.normal(0, 0.2, truth.shape)), 0.85)
    data[40] = np.where(gaps, np.nan, 0.0)
    assert lr.complete(data).fill(data)[40, gaps].max() < 1


@pytest.mark.parametrize("options", [{}, {"rank": 3}, {"robust": True}, {"log": False}])
@pytest.mark.parametrize(("seed", "shape", "sign"), [(0, (150, 12), 1), (1, (60, 40), 1), (2, (150, 12), -1)])
def test_counts_keep_their_sign_beside_a_column_that_has_none(seed, shape, sign, options):
    rng = np.random.default_rng(seed)
    counts = sign * rng.poisson(np.exp(1 + 0.8 * low_rank(rng, *shape, 2)))
    data = with_gaps(rng, np.c_[counts, rng.normal(size=shape[0])], 0.8)
    fit = lr.complete(data, **options)
    new_rows = lr.LowRankImputer(**options).fit(data[::2]).transform(data[1::2])
    for fills in fit.fill(data), fit.to_dense(), fit.predict(*np.indices(data.shape)), new_rows:
        assert (sign * fills[:, :-1]).min() == 0


def test_long_counts_get_no_negative_fill(rng):
    counts = pd.DataFrame(with_gaps(rng, rng.poisson(np.exp(low_rank(rng, 80, 30, 2))), 0.3))
    table = counts.reset_index(names="user").melt("user", var_name="item")
    assert lr.complete(table, long=("user", "item", "value"), log=False).fill(table).value.min() == 0


@pytest.mark.parametrize("noise", [0, 0.01])
@pytest.mark.parametrize("seed", range(3))
def test_the_data_can_prove_a_negative_fill(seed, noise):
    rng = np.random.default_rng(seed)
    cost, profit = rng.uniform(5, 10, 60), rng.uniform(1, 4, 60)
    profit[0] = -2
    data = np.c_[cost + profit, cost, profit] + noise * rng.normal(size=(60, 3))
    data[0, 2] = np.nan
    assert lr.complete(data).predict(0, 2) == pytest.approx(-2, abs=0.1)


def test_a_short_column_has_no_sign_by_chance(rng):
    fit = lr.complete(with_gaps(rng, low_rank(rng, 100, 400, 1) + 0.3 * rng.normal(size=(100, 400)), 0.06))
    assert np.array_equal(fit.to_dense(), fit.left @ fit.right.T)


@pytest.mark.parametrize("seed", range(3))
def test_a_column_whose_entries_pile_up_at_its_ends_stays_within_them(seed):
    rng = np.random.default_rng(seed)
    scores = low_rank(rng, 200, 8, 1) + 0.3 * rng.normal(size=(200, 8))
    strongest = np.argsort(-scores.std(axis=0))
    scores = scores[:, strongest] / scores.std(axis=0)[strongest]
    data = with_gaps(rng, np.c_[scores[:, 0] > 0, (3 + 2 * scores[:, 1]).round().clip(1, 5), scores[:, 2:]], 0.8)
    estimate = lr.complete(data).to_dense()
    assert estimate.min(axis=0)[:2] == pytest.approx([0, 1])
    assert estimate.max(axis=0)[:2] == pytest.approx([1, 5])


@pytest.mark.parametrize("size", [6, 10, 25])
def test_a_run_off_triangle_is_filled_about_as_by_the_chain_ladder(size):
    ours, theirs, claimed = [], [], []
    for seed in range(8):
        truth, data = run_off(seed, size)
        gaps = np.isnan(data)
        fit = lr.complete(data)
        ours.append(rms((fit.fill(data) - truth)[gaps]))
        theirs.append(rms((chain_ladder(data) - truth)[gaps]))
        claimed.append(fit.gap_error * rms(truth[~gaps]))
    assert np.mean(ours) < 1.4 * np.mean(theirs)
    assert 0.5 < np.median(np.divide(claimed, ours)) < 3  # The early columns, which are seen most, are the noisiest.


@pytest.mark.parametrize("seed", [0, 1])
def test_the_signs_of_a_tall_tables_columns_come_from_all_its_rows(seed):
    rng = np.random.default_rng(seed)
    shared = rng.uniform(1, 2, 200_000)
    shared[:5] = -1
    table = shared[:, None] * [1, 2, 3, 4] + rng.uniform(-0.3, 0.3, (len(shared), 4))
    table[4:1000, 0] = np.nan
    assert lr.complete(table).fill(table)[4, 0] == pytest.approx(-1, abs=0.3)
