"""Markers, labels and totals never enter the fit unnoticed, in wide files or in long ones."""

import re
import unicodedata

import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
from helpers import fill
from scipy import sparse

from lrrepro.measurements import limits

K = [5, 2, 7, 3, 9, 1, 4, 8]
TRUTH = np.outer(K, [2, 5, 3, 7])
LINES = [
    f"u{k},{item},{'' if (k, item) == (2, 'y') else k * size}"
    for k in K
    for item, size in zip("xyz", (2, 5, 3), strict=True)
]


def saved(tmp_path, lines, name="in.csv"):
    (path := tmp_path / name).write_text("\n".join(lines) + "\n", "utf-8")
    return path


def wide(gap="", header="site,a,b,c,d", spell=str):
    """Its two gaps must become 10 and 63."""
    cells = [
        [gap if (i, j) in ((1, 1), (4, 3)) else spell(x) for j, x in enumerate(row)] for i, row in enumerate(TRUTH)
    ]
    return [header, *(",".join([f"s{k}", *row]) for k, row in zip(K, cells, strict=True))]


def values(source, *flags):
    return pytest.approx(np.load(fill(source, "out.npy", *flags)), rel=1e-4)


@pytest.mark.parametrize(
    ("written", "named"),
    [
        ("-999.000", "-999"),
        ("-999", "-999.0"),
        ("-9.99E+02", "-999"),
        ('"-999,0"', "-999"),
        ("-3.4E+38", "-3.4e38"),
        ("--", "--"),
    ],
)
def test_a_marker_is_compared_as_a_number(tmp_path, written, named):
    assert values(saved(tmp_path, wide(written)), "--gap", named) == TRUTH
    lines = ["u,i,v", *(line + written * line.endswith(",") for line in LINES)]
    assert "u2,y,10\n" in fill(saved(tmp_path, lines), "out.csv", "--long", "u,i,v", "--gap", named).read_text()


def test_a_row_of_numbers_like_the_header_can_be_data(tmp_path):
    source = saved(tmp_path, ["2,5,3,7", *(line.partition(",")[2] for line in wide()[1:])])
    assert values(source, "--header-rows", 1) == TRUTH


def test_a_marker_of_zero_leaves_the_labels_alone(tmp_path):
    lines = [",0,1,2,3", *(f"{i},{line.partition(',')[2]}" for i, line in enumerate(wide("0")[1:]))]
    assert values(saved(tmp_path, lines), "--gap", "0") == TRUTH


@pytest.mark.parametrize("marker", [-999.9, -3.4e38])
def test_a_marker_is_compared_in_its_columns_precision(tmp_path, marker):
    pytest.importorskip("pyarrow")
    frame = pd.DataFrame(TRUTH, columns=list("abcd")).astype({"a": "int16", "b": "float32", "d": float})
    frame.loc[1, "b"] = np.float32(marker)
    frame.loc[4, "d"] = marker
    frame.to_parquet(source := tmp_path / "in.parquet")
    assert values(source, "--gap", marker) == TRUTH
    frame.reset_index().melt("index").astype({"value": "float32"}).to_parquet(source)
    filled = pd.read_parquet(fill(source, "out.parquet", "--long", "1,2,3", "--gap", marker))
    assert filled.value.to_numpy() == pytest.approx(TRUTH.ravel("F"), rel=1e-4)


@pytest.mark.parametrize("marker", ["-99.99", "-999", "9999", "999.9", "-32768", "1e+20"])
def test_a_marker_that_is_not_named_stops_the_command(tmp_path, marker):
    source = saved(tmp_path, wide(marker))
    with pytest.raises(SystemExit) as stop:
        fill(source, "out.csv")
    assert f"give --gap {marker}, or --no-gap" in str(stop.value)
    assert np.load(fill(source, "out.npy", "--no-gap"))[1, 1] == float(marker)
    with pytest.raises(SystemExit, match="may mark gaps"):
        fill(source.with_name("out.npy"), "again.npy")
    for flags in ["--robust"], ["--outliers", tmp_path / "wrong.csv"]:
        with pytest.raises(SystemExit, match="may mark gaps"):
            fill(source, "out.csv", *flags)
    with pytest.raises(SystemExit, match="may mark gaps"):
        fill(saved(tmp_path, ["u,i,v", *LINES, f"u0,x,{marker}"]), "out.csv", "--long", "u,i,v")


@pytest.mark.parametrize("robust", [[], ["--robust"]])
@pytest.mark.parametrize(("marker", "kind"), [(-999, "f8"), (-999.9, "f4"), (-32768, "i2"), (9999, "u2")])
@pytest.mark.parametrize("form", ["npy", "array", "coordinate"])
def test_a_marker_in_a_matrix_file_is_treated_as_in_a_table(tmp_path, form, marker, kind, robust):
    data = TRUTH.astype(kind)
    data[1, 1] = data[4, 3] = marker
    if form == "npy":
        np.save(source := tmp_path / "in.npy", data)
    else:
        scipy.io.mmwrite(source := tmp_path / "in.mtx", data if form == "array" else sparse.coo_array(data))
    with pytest.raises(SystemExit, match=r"give --gap \S+, or --no-gap") as stop:
        fill(source, "out.npy", *robust)
    proposed = re.search(r"--gap (\S+),", str(stop.value))[1]
    assert values(source, "--gap", proposed, *robust) == TRUTH
    assert values(source, "--gap", marker, *robust) == TRUTH


def test_a_marker_in_a_skew_symmetric_file_takes_its_mirror_image_along(tmp_path, rng):
    half = np.outer(*rng.standard_normal((2, 12)))
    data = half - half.T
    data[5, 2], data[2, 5] = -999, 999
    scipy.io.mmwrite(source := tmp_path / "in.mtx", data, symmetry="skew-symmetric")
    assert np.load(fill(source, "out.npy", "--gap", -999)) == pytest.approx(half - half.T, abs=1e-5)


@pytest.mark.parametrize("factor", [11, 111, -11, 1.11])
def test_nines_among_their_like_are_data(tmp_path, factor):
    lines = [f"s{k},{k * factor:g},{'' if k == 2 else 2 * k},{3 * k}" for k in K]
    assert values(saved(tmp_path, ["site,a,b,c", *lines])) == np.outer(K, [factor, 2, 3])


@pytest.mark.parametrize("header", ["site,a,b,c,d", "site,2016,2017,2018,2019", ",2016,2017,2018,2019"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_a_repeated_header_is_left_out_and_named(tmp_path, capsys, header, mark):
    lines = wide(header=header)
    assert values(saved(tmp_path, [*lines[:5], mark + header, *lines[5:]]), "--header") == TRUTH
    assert "count as labels; see --header-rows: 6" in capsys.readouterr().err


@pytest.mark.parametrize("second", ["site,2020,2021,2022,2023", "Year,2016,2017,2018,2019"])
def test_another_header_stops_the_command(tmp_path, second):
    lines = wide(header="site,2016,2017,2018,2019")
    source = saved(tmp_path, [*lines[:5], second, *lines[5:]])
    with pytest.raises(SystemExit, match=r"row 6 .* header of another table.* --header-rows 1"):
        fill(source, "out.npy", "--header")
    assert np.load(fill(source, "out.npy", "--header-rows", 1)).shape == (9, 4)


@pytest.mark.parametrize("labels", ["400.5,401.0,401.5,402.0", "4000,3996,3992,3988", "400.47,400.93,401.4,401.88"])
def test_even_steps_may_be_labels(tmp_path, labels):
    source = saved(tmp_path, wide(header=f"sample,{labels}"))
    with pytest.raises(SystemExit, match="--header or --no-header"):
        fill(source, "out.npy")
    assert values(source, "--header") == TRUTH
    pd.read_csv(source, header=None).T.to_csv(source, header=False, index=False)
    with pytest.raises(SystemExit, match="--row-labels or --no-row-labels"):
        fill(source, "out.npy")
    assert values(source, "--row-labels") == TRUTH.T


@pytest.mark.parametrize("delimiter", [";", "\t"])
def test_a_dot_may_mark_thousands(tmp_path, delimiter):
    lines = wide(spell=lambda x: f"{50 * x:_}".replace("_", "."))
    source = saved(tmp_path, [line.replace(",", delimiter) for line in lines])
    with pytest.raises(SystemExit, match=r"the dot in .* give --decimal"):
        fill(source, "out.npy")
    assert values(source, "--decimal", ",") == 50 * TRUTH
    assert values(saved(tmp_path, wide(spell="{:.3f}".format))) == TRUTH


@pytest.mark.parametrize(("cell", "flag"), [("20 p", "p"), ("3.5*", r"\*"), (": c", "c")])
def test_a_flag_beside_a_value_is_named(tmp_path, cell, flag):
    with pytest.raises(SystemExit, match=f"remove the '{flag}' from it"):
        fill(saved(tmp_path, wide(cell)), "out.csv", "--gap", ":")


@pytest.mark.parametrize("cell", ["20-", "20 -", "2.5−"])
def test_a_minus_after_a_number_is_no_flag_to_remove(tmp_path, cell):
    with pytest.raises(SystemExit, match="neither a finite number nor a gap; correct it"):
        fill(saved(tmp_path, wide(cell)), "out.csv")


def test_a_small_row_keeps_its_digits_beside_large_ones(tmp_path, rng):
    truth = np.outer([4e10, 8e6, 72, 2.3, 2e11, 3e7, 77, 2.4], 1 + 0.01 * np.arange(10))
    data = truth * (1 + 0.001 * rng.standard_normal(truth.shape))
    data[3, 4] = np.nan
    pd.DataFrame(data).rename(index="r{}".format, columns="c{}".format).to_csv(source := tmp_path / "in.csv")
    exact = np.load(fill(source, "out.npy"))[3, 4]
    assert pd.read_csv(fill(source, "out.csv"), index_col=0).iloc[3, 4] == pytest.approx(exact, abs=0.005)


@pytest.mark.parametrize("labelled", [True, False])
def test_a_table_need_not_begin_at_a1(tmp_path, capsys, labelled):
    book = openpyxl.Workbook()
    for row in [["site", *"abcd"], *([f"s{i}", *row] for i, row in enumerate(TRUTH.tolist()))][not labelled :]:
        book.active.append(row[not labelled :])
    book.active["C3"] = None
    book.active.move_range("A1:E9", rows=2, cols=2)
    book.active["B1"] = "A title" if labelled else None
    book.save(source := tmp_path / "in.xlsx")
    assert values(source) == TRUTH
    assert "Filled 1 of 1 gaps" in capsys.readouterr().out


LONG_FORMS = {
    "a title": ["Ratings, by user", "", "u,i,v", *LINES],
    "a padded title": ["Ratings,,", ",,", "u,i,v", *LINES],
    "units": ["u,i,v", ",,kg", *LINES],
    "descriptions": ["u,i,v", "the user,the item,its value", *LINES],
    "a total": ["u,i,v", *LINES, "Total,,380"],
    "a note": ["u,i,v", *LINES, "", "Source: us"],
    "a padded note": ["u,i,v", *LINES, "Source: us,,"],
    "the header again": ["u,i,v", *LINES[:9], "\ufeffu,i,v", *LINES[9:]],
    "an empty column": ["u,i,v,flag", *(f"{line}," for line in LINES)],
    "a rare flag": ["u,i,v,flag", f"{LINES[0]},p", *(f"{line}," for line in LINES[1:])],
    "a margin": [",u,i,v", *(f",{line}" for line in LINES)],
    "a comma after the data alone": ["u,i,v", *(f"{line}," for line in LINES)],
    "R's row names": ["u,i,v", *(f"{n},{line}" for n, line in enumerate(LINES, 1))],
}


@pytest.mark.parametrize("form", LONG_FORMS)
def test_a_long_file_takes_the_layouts_of_a_wide_one(tmp_path, form):
    source = saved(tmp_path, LONG_FORMS[form])
    with pytest.raises(SystemExit, match="--long u,i,v "):
        fill(source, "out.csv")
    wanted = source.read_text("utf-8").replace("u2,y,", "u2,y,10")
    assert fill(source, "out.csv", "--long", "u,i,v").read_text("utf-8") == wanted


def test_the_labels_of_a_long_file_may_stand_under_those_of_groups(tmp_path):
    source = saved(tmp_path, ["Details,,Values", "u,i,v", *LINES])
    assert "u2,y,10\n" in fill(source, "out.csv", "--long", "u,i,v").read_text()


def test_a_long_file_names_its_totals_and_its_rows_of_labels(tmp_path, capsys):
    source = saved(tmp_path, ["u,i,v", *LINES, "Total,x,900", "Total,y,1", "Summe,,5"])
    assert "u2,y,10\n" in fill(source, "out.csv", "--long", "u,i,v").read_text()
    assert "keep any gaps: Total" in capsys.readouterr().err
    assert (
        "u2,y,10\n"
        in fill(source, "out.csv", "--long", "u,i,v", "--exclude", "Summe", "--exclude", "Total").read_text()
    )
    with pytest.raises(SystemExit, match=r"row 2: 'kg' .* see --header-rows"):
        fill(saved(tmp_path, ["u,i,v", "u1,x,kg", *LINES]), "out.csv", "--long", "u,i,v")


def test_labels_that_look_the_same_are_one_and_those_in_another_case_are_named(tmp_path, capsys):
    lines = [line.replace("u2", "café") for line in LINES]
    lines[4] = unicodedata.normalize("NFD", lines[4])
    filled = fill(saved(tmp_path, ["u,i,v", *lines, "U5,x,10"]), "out.csv", "--long", "u,i,v")
    assert f"{lines[4]}10\n" in filled.read_text("utf-8")
    assert "differ only in case, and count as different: u5, U5" in capsys.readouterr().err


@pytest.mark.parametrize("lines", [["Id,U,I", "1,u2,y"], ["I, u", "y,u2"], ["A title", "n,u,i,v", "1,u2,y", "2,u2,y"]])
def test_pairs_are_found_by_their_labels(tmp_path, lines):
    flags = "--long", "u,i,v", "--pairs", saved(tmp_path, lines, "pairs.csv")
    assert fill(saved(tmp_path, ["u,i,v", *LINES]), "out.csv", *flags).read_text().endswith(f"{lines[-1]},10\n")


@pytest.mark.parametrize("header", [["u,i,v"], []])
def test_pairs_under_other_labels_are_refused(tmp_path, header):
    flags = "--long", "1,2,3", "--pairs", saved(tmp_path, ["Id,User,Item", "1,u2,y"], "pairs.csv")
    with pytest.raises(SystemExit, match=r"\['Id', 'User', 'Item'\], does not say which columns"):
        fill(saved(tmp_path, [*header, *LINES]), "out.csv", *flags)


def test_a_flag_takes_pairs_under_other_labels_by_position(tmp_path):
    source = saved(tmp_path, ["u,i,v", *LINES])
    flags = "--long", "u,i,v", "--pairs", saved(tmp_path, ["User,Item", "u2,y"], "pairs.csv")
    with pytest.raises(SystemExit, match="give --pairs-by-position"):
        fill(source, "out.csv", *flags)
    assert fill(source, "out.csv", *flags, "--pairs-by-position").read_text() == "User,Item,v\nu2,y,10\n"


def test_a_sheet_past_the_limit_is_refused_before_it_is_read(tmp_path, monkeypatch):
    pd.DataFrame(np.ones((200, 50))).to_excel(source := tmp_path / "in.xlsx")
    monkeypatch.setattr(limits, "memory_left_by_ulimit", lambda: 2.5e6)
    with pytest.raises(SystemExit, match="a sheet of this size needs at least"):
        fill(source, "out.xlsx")
