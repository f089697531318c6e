"""Totals, identifiers and dates stay out of the fit and as they are. Data with such a name is fitted."""

import numpy as np
import pandas as pd
import pytest
from helpers import fill, with_gaps

LEFT_OUT = "stay out of the fit"


def shops(seed, shape=(30, 6)):
    """The true table, and that with gaps."""
    rng = np.random.default_rng(seed)
    truth = rng.uniform(1, 9, (shape[0], 2)) @ rng.uniform(1, 9, (2, shape[1])) + rng.normal(0, 0.3, shape)
    truth = pd.DataFrame(truth.round(1)).rename(index="shop {}".format, columns="week {}".format)
    return truth, truth.where(~np.isnan(with_gaps(rng, truth.to_numpy(), 0.9)))


def filled(tmp_path, table, long=False):
    if not long:
        table.to_csv(source := tmp_path / "in.csv")
        return pd.read_csv(fill(source, "out.csv"), index_col=0)
    table.rename_axis("u").reset_index().melt("u", var_name="i").to_csv(source := tmp_path / "in.csv", index=False)
    values = pd.read_csv(fill(source, "out.csv", "--long", "u,i,value")).value.to_numpy()
    return pd.DataFrame(values.reshape(table.shape, order="F"), table.index, table.columns)


def assert_left_out(tmp_path, capsys, data, table, long=False):
    """`table` must get the fills and the error of `data`, and change in nothing else."""
    alone, error = filled(tmp_path, data, long), capsys.readouterr().out.splitlines()[1]
    pd.testing.assert_frame_equal(filled(tmp_path, table, long), table.fillna(alone), check_dtype=False)
    printed = capsys.readouterr()
    assert error in printed.out
    assert LEFT_OUT in printed.err


@pytest.mark.parametrize("long", [False, True])
@pytest.mark.parametrize(("seed", "label"), list(enumerate(["Total", "TOTAL:", "Grand Total", "sum", "Summe"])))
def test_totals_stay_out_with_their_own_gaps(tmp_path, capsys, seed, label, long):
    truth, data = shops(seed, (12 + 9 * seed, 9 - seed))
    table = data.assign(**{label: truth.sum(axis=1)})
    table.loc[label] = truth.sum()
    table.iloc[3, -1] = table.iloc[-1, 1] = np.nan
    assert_left_out(tmp_path, capsys, data, table, long)


@pytest.mark.parametrize("long", [False, True])
@pytest.mark.parametrize("counts_gaps", [False, True])
@pytest.mark.parametrize(("seed", "label"), list(enumerate(["Total sales", "All", "total_2020", "Total (kg)"])))
def test_a_longer_label_is_a_total_if_it_adds_up(tmp_path, capsys, seed, label, counts_gaps, long):
    truth, data = shops(seed)
    table = data.assign(**{label: (truth if counts_gaps else data).sum(axis=1).round(1)})
    assert_left_out(tmp_path, capsys, data, table, long)


@pytest.mark.parametrize("order", [1, -1])
def test_subtotals_stand_after_or_before_their_rows(tmp_path, capsys, order):
    _, data = shops(0)
    parts = {"North Total": data[:12], "South Total": data[12:]}
    blocks = ([part, part.sum().round(1).to_frame(name).T][::order] for name, part in parts.items())
    assert_left_out(tmp_path, capsys, data, pd.concat([rows for block in blocks for rows in block]))


@pytest.mark.parametrize("label", ["shop_id", "ID", "zip code", "Year", "order date", "timestamp"])
def test_identifiers_and_dates_stay_out(tmp_path, capsys, rng, label):
    _, data = shops(0)
    assert_left_out(tmp_path, capsys, data, data.assign(**{label: rng.integers(1950, 2020, len(data))}))


@pytest.mark.parametrize("long", [False, True])
@pytest.mark.parametrize("label", ["Total cholesterol", "All Saints", "Summer", "visits per day", "ID", "Blind Date"])
def test_data_with_such_a_word_in_its_label_is_filled(tmp_path, capsys, label, long):
    data = shops(1)[1].round()
    data.iloc[0, 2] = np.nan
    plain = filled(tmp_path, data, long).to_numpy()
    assert np.array_equal(filled(tmp_path, data.rename(columns={"week 2": label}), long), plain)
    assert LEFT_OUT not in capsys.readouterr().err


def test_a_total_keeps_its_values_in_an_array_and_has_no_deviation(tmp_path):
    truth, data = shops(0)
    data.assign(Total=truth.sum(axis=1).round()).to_csv(source := tmp_path / "in.csv")
    target = fill(source, "out.npy", "--std", tmp_path / "std.npy")
    assert np.array_equal(np.load(target)[:, -1], truth.sum(axis=1).round())
    assert not np.load(tmp_path / "std.npy")[:, -1].any()


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("site,a,b,Total\np,1,2,3\nq,2,4,\nr,3,6,9\n", []),
        ("site,a,Total\np,1,1\nq,,4\nr,3,3\n", []),
        ("site,Sum,Total\np,1,1\nq,,4\nr,3,3\n", []),
        ("u,i,v\np,a,1\np,b,2\nq,a,2\nq,b,4\np,Total,3\nq,Total,\n", ["--long", "u,i,v"]),
        ("u,i,v\np,Total,3\nq,Total,\n", ["--long", "u,i,v"]),
    ],
)
def test_if_nothing_else_can_be_filled_the_totals_are_named(tmp_path, text, flags):
    (source := tmp_path / "in.csv").write_text(text)
    with pytest.raises(SystemExit, match=f"{LEFT_OUT}.*Total"):
        fill(source, "out.csv", *flags)
