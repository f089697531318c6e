import pickle

import numpy as np
import pandas as pd
import pytest
from helpers import low_rank, with_gaps, with_outliers
from sklearn.impute import SimpleImputer
from sklearn.utils.estimator_checks import parametrize_with_checks

import lrrepro as lr


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
@parametrize_with_checks([lr.LowRankImputer()])
def test_scikit_learns_checks(estimator, check):
    check(estimator)


@pytest.mark.parametrize(("noise", "robust"), [(0.0, False), (0.1, False), (0.1, True)])
def test_fills_new_rows_about_as_well_as_the_noise_allows(rng, noise, robust):
    x = low_rank(rng, 400, 30, 3) + 5
    data = with_gaps(rng, x + noise * rng.standard_normal(x.shape), 0.7)
    old, new = with_outliers(rng, data[:300], 0.03 * robust)[0], data[300:]
    imputer, gaps = lr.LowRankImputer(robust=robust).fit(old), np.isnan(new)
    filled = imputer.transform(new)
    assert imputer.rank_ == 4
    assert np.array_equal(filled[~gaps], new[~gaps])
    assert np.sqrt(np.mean((filled - x[300:])[gaps] ** 2)) < 0.7 * noise + 1e-5


def test_an_empty_row_gets_the_mean_and_an_empty_column_stays_empty(rng):
    table = pd.DataFrame(low_rank(rng, 50, 6, 2) + 3, columns=list("abcdef")).assign(c=np.nan)
    with pytest.warns(lr.NotUniqueWarning):
        imputer = lr.LowRankImputer().set_output(transform="pandas").fit(table)
    filled = imputer.transform(pd.DataFrame(np.nan, ["new"], table.columns))
    pd.testing.assert_series_equal(filled.loc["new"], table.mean(), check_names=False)


def test_a_wrong_entry_does_not_spoil_its_row_if_robust(rng):
    x = low_rank(rng, 200, 20, 2)
    data = x + 0.05 * rng.standard_normal(x.shape)
    imputer, new = lr.LowRankImputer(robust=True).fit(data[10:]), data[:10]
    new[:, :3], new[:, 5], new[::2, 6] = np.nan, 100.0, -30.0
    filled = imputer.transform(new)
    assert np.abs(filled - x[:10])[:, :3].max() < 0.1
    assert np.array_equal(filled[:, 3:], new[:, 3:])


@pytest.mark.filterwarnings("ignore::lrrepro.NotUniqueWarning")
@pytest.mark.parametrize("keep", [True, False])
def test_the_options_of_scikit_learns_imputers_mean_the_same(rng, keep):
    table = pd.DataFrame(low_rank(rng, 50, 6, 2), columns=list("abcdef")).assign(c=-1.0)
    truth, table.loc[3, "e"] = table.e[3], -1.0
    options = {"missing_values": -1, "add_indicator": True, "keep_empty_features": keep}
    ours = lr.LowRankImputer(**options).set_output(transform="pandas").fit_transform(table)
    theirs = SimpleImputer(**options).set_output(transform="pandas").fit_transform(table)
    theirs.loc[3, "e"] = truth
    pd.testing.assert_frame_equal(ours, theirs)


def test_a_numpy_integer_is_the_same_seed(rng):
    data = with_gaps(rng, low_rank(rng, 100, 80, 2), 0.5)
    assert np.array_equal(*(lr.LowRankImputer(random_state=seed).fit_transform(data) for seed in (1, np.int64(1))))


@pytest.mark.parametrize("library", ["pandas", "pyarrow"])
def test_a_marker_is_compared_in_each_columns_own_precision(library):
    k = np.arange(1, 11)
    table = pd.DataFrame({"a": np.int16(2 * k), "b": np.float32(3 * k), "c": 5.0 * k, "d": 7.0 * k})
    table.loc[1, "b"] = np.float32(-999.9)
    table.loc[4, "c"] = -999.9
    if library == "pyarrow":
        table = pytest.importorskip("pyarrow").table(table)
    filled = lr.LowRankImputer(missing_values=-999.9).fit_transform(table)
    assert filled == pytest.approx(np.outer(k, [2, 3, 5, 7]), abs=1e-4)


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
@pytest.mark.parametrize("options", [{}, {"rank": 4}, {"robust": True}])
@pytest.mark.parametrize("shape", [(100, 8), (12, 150)])
def test_fit_transform_is_fit_and_then_transform(rng, shape, options):
    data = with_gaps(rng, np.exp(0.5 * low_rank(rng, *shape, 2) + 0.2 * rng.normal(size=shape)), 0.7)
    imputer = lr.LowRankImputer(**options)
    assert np.array_equal(imputer.fit_transform(data), lr.LowRankImputer(**options).fit(data).transform(data))


def test_fit_transform_takes_a_symmetric_matrixs_gap_from_its_mirror_image(rng):
    points = rng.normal(size=(20, 2))
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    data = distances.copy()
    data[3, 7] = np.nan
    assert np.array_equal(lr.LowRankImputer().fit_transform(data), distances)


@pytest.mark.parametrize("log", [False, True])
def test_an_imputer_that_was_pickled_with_one_switch_for_logarithms_still_fills(rng, log):
    data = with_gaps(rng, np.exp(0.1 * low_rank(rng, 40, 6, 2) + 0.01 * rng.normal(size=(40, 6))), 0.9)
    imputer = lr.LowRankImputer(log=log).fit(data)
    expected = imputer.transform(data)
    state = vars(imputer._posterior)
    del state["ranges"]
    state.update(log=log, level=state.pop("transform").level)
    assert pickle.loads(pickle.dumps(imputer)).transform(data) == pytest.approx(expected)
