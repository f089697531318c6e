"""A frame means the same to the solvers and to the imputer."""

import numpy as np
import pandas as pd
import pytest
from helpers import low_rank, with_gaps
from scipy import sparse

import lrrepro as lr

FILLERS = {
    "complete": lambda data: np.asarray(lr.complete(data).fill(data), float),
    "optspace": lambda data: np.asarray(lr.optspace(data, 2).fill(data), float),
    "imputer": lambda data: lr.LowRankImputer().fit_transform(data),
}
every_filler = pytest.mark.parametrize("fill", FILLERS.values(), ids=FILLERS)


@pytest.fixture
def data(rng):
    return with_gaps(rng, low_rank(rng, 40, 14, 2), 0.85)


@every_filler
def test_every_way_to_mark_a_gap_gives_the_same_fills(fill, data):
    gaps = np.isnan(data)
    masked = np.ma.masked_array(np.where(gaps, -999, data), gaps)
    objects = np.where(gaps, np.array(pd.NA), data)
    frame = pd.DataFrame(data)
    forms = masked, list(masked), objects, pd.DataFrame(objects), frame.astype("Float64"), frame.astype("Sparse[float]")
    for form in forms:
        assert np.array_equal(fill(form), fill(data))


@every_filler
@pytest.mark.parametrize(
    "column",
    [pd.Categorical([1, 2, None, 2] * 10), pd.date_range("2026", periods=40), pd.to_timedelta(range(40)), ["a"] * 40],
)
def test_a_column_without_quantities_is_named(fill, data, column):
    with pytest.raises(lr.InputError, match="column 'odd'"):
        fill(pd.DataFrame(data).assign(odd=column))


@pytest.mark.parametrize("labels", [range(2000, 2014), range(14), list("abcdefghijklmn"), [*range(13), "x"]])
def test_columns_in_another_order_are_refused(data, labels):
    table = pd.DataFrame(data, columns=labels)
    for fill in lr.LowRankImputer().fit(table).transform, lr.complete(table).fill:
        with pytest.raises(ValueError, match="order"):
            fill(table.iloc[:, ::-1])


@every_filler
def test_polars_frames_are_read_as_those_of_pandas(fill, data):
    pl = pytest.importorskip("polars")
    table = pl.DataFrame(data, nan_to_null=True)
    assert np.array_equal(fill(table), fill(data))
    with pytest.raises(lr.InputError, match="column 'day'"):
        fill(table.with_columns(day=pl.date(2026, 1, 1)))
    with pytest.raises(lr.InputError, match="order"):
        lr.complete(table).fill(table[:, ::-1])


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
def test_whole_numbers_and_booleans_come_back_as_they_were(data):
    large = 2**60 + np.arange(40)
    table = pd.DataFrame(data).assign(large=large, flag=data[:, 0] > 0, gappy=pd.array([None, *large[1:]], "Int64"))
    filled = lr.complete(table).fill(table)
    pd.testing.assert_frame_equal(filled[["large", "flag"]], table[["large", "flag"]])
    assert filled.gappy[1:].tolist() == large[1:].tolist()
    assert filled.notna().all(axis=None)


def test_stored_zeros_in_diagonals_are_not_dropped_silently():
    with pytest.raises(lr.InputError, match="DIA format"):
        lr.complete(sparse.dia_array(([[1.0, 0, 3], [4, 5, 6]], [0, 1]), (3, 3)))


@pytest.mark.parametrize("block", [(2, 2), (1, 3), (6, 4)])
@pytest.mark.parametrize("kind", [sparse.coo_array, sparse.coo_matrix])
def test_the_padding_of_blocks_is_not_fitted_as_zeros(rng, block, kind):
    x = np.outer(rng.uniform(1, 2, 12), rng.uniform(1, 2, 12))
    stored = kind(x * (rng.random(x.shape) < 0.8))
    with pytest.raises(lr.InputError, match="BSR format"):
        lr.optspace(stored.tobsr(block))
    for unpadded in stored.tobsr((1, 1)), kind(x).tobsr(block):
        assert lr.optspace(unpadded).to_dense() == pytest.approx(x)


@every_filler
def test_an_arrow_batch_with_nulls_is_read_as_a_frame(fill, data):
    pa = pytest.importorskip("pyarrow")
    assert np.array_equal(fill(pa.RecordBatch.from_pandas(pd.DataFrame(data).rename(columns=str))), fill(data))


def test_an_arrow_batch_may_be_long():
    pa = pytest.importorskip("pyarrow")
    values = [None, *np.outer([2, 1, 5, 3], [3, 7, 4]).ravel()[1:].tolist()]
    batch = pa.record_batch({"u": list("aaabbbcccddd"), "i": list("xyz") * 4, "v": values})
    assert lr.complete(batch, long=("u", "i", "v")).fill(batch).v[0] == pytest.approx(6, abs=1e-3)
