"""`lrrepro complete` on files as people save them."""

import csv
import resource
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import scipy.io
from helpers import fill, low_rank, with_gaps
from scipy import sparse

TRUTH = low_rank(np.random.default_rng(1), 24, 12, 2).round(9)
DATA = with_gaps(np.random.default_rng(2), TRUTH, 0.8)
HEADER = ["Größe", *(f"week {j}, net" for j in range(12))]


def cells(gap="", decimal=".", header=True, labels=True):
    rows = [[f"café {i}", *(gap if np.isnan(v) else str(v).replace(".", decimal) for v in DATA[i])] for i in range(24)]
    return [row[not labels :] for row in [HEADER] * header + rows]


def save(path, rows, delimiter=",", encoding="utf-8", end="\n"):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter, lineterminator=end).writerows(rows)
    return path


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    np.save(path := tmp_path_factory.mktemp("clean") / "in.npy", DATA)
    filled = np.load(fill(path, "out.npy"))
    assert filled == pytest.approx(TRUTH, abs=1e-6)
    return filled


@pytest.fixture(scope="module")
def spelt(tmp_path_factory):
    np.save(path := tmp_path_factory.mktemp("clean") / "in.npy", DATA)
    fills = np.loadtxt(fill(path, "out.csv"), str, delimiter=",")[np.isnan(DATA)]
    assert fills.astype(float) == pytest.approx(TRUTH[np.isnan(DATA)], abs=1e-6)
    return fills.tolist()


FORMS = {
    "plain": (cells(), {}),
    "byte-order mark": (cells(), {"encoding": "utf-8-sig"}),
    "UTF-16": (cells(), {"encoding": "utf-16", "delimiter": "\t", "end": "\r\n"}),
    "UTF-16 without a mark": (cells(), {"encoding": "utf-16-be"}),
    "Windows-1252": (cells(), {"encoding": "cp1252", "end": "\r\n"}),
    "old Mac line ends": (cells(), {"end": "\r"}),
    "semicolons": (cells(), {"delimiter": ";"}),
    "decimal commas": (cells(decimal=","), {"delimiter": ";"}),
    "quoted decimal commas": (cells(decimal=","), {}),
    "decimal commas without labels": (cells(decimal=",", header=False, labels=False), {"delimiter": "\t"}),
    "blank rows": ([[], *cells()[:5], [], [""] * 13, *cells()[5:], []], {}),
    "pipes": (cells(), {"delimiter": "|"}),
    "spaces, as R writes": ([HEADER[1:], *cells("NA")[1:]], {"delimiter": " "}),
    "spaces and decimal commas": (cells("NA", ",", header=False, labels=False), {"delimiter": " "}),
    "a row of units": ([HEADER, ["", *["kg a week"] * 12], *cells()[1:]], {}),
    "a note below": ([*cells(), [], ["Source: us"]], {}),
    "title": ([["Sales", " by week"], ["in €"], [], *cells()], {}),
    "padded title": ([["Sales"] + [""] * 12, [""] * 13, *cells()], {"delimiter": ";"}),
    "title without labels": ([["Sales"], *cells(header=False, labels=False)], {}),
    "no header": (cells(header=False), {}),
    "no row labels": (cells(labels=False), {}),
    "no labels": (cells(header=False, labels=False), {}),
    "no corner": ([HEADER[1:], *cells()[1:]], {}),
    "pandas' counts": ([["", *range(12)], *([i, *row[1:]] for i, row in enumerate(cells()[1:]))], {}),
    **{f"gaps as {gap}": (cells(gap), {}) for gap in ("NA", "N/A", "NaN", "null", "?", " ", "#DIV/0!", "#WERT!")},
}


@pytest.mark.parametrize("form", FORMS)
def test_a_table_as_people_save_it_gives_the_clean_result_and_keeps_its_form(tmp_path, expected, spelt, form):
    rows, dialect = FORMS[form]
    source = save(tmp_path / "in put.csv", rows, **dialect)
    assert np.array_equal(np.load(fill(source, "out.npy")), expected)

    gaps = iter(spelt)
    mark = "," if "decimal commas" in form else "."

    def filled(row):
        is_data = any(char.isdigit() for char in str(row[-3:])) and "week" not in str(row) and row[-1] != 11
        is_gap = [is_data and (cell == "#DIV/0!" or not any(map(str.isdigit, str(cell)))) for cell in row]
        return [next(gaps).replace(".", mark) if gap else cell for gap, cell in zip(is_gap, row, strict=True)]

    wanted = save(tmp_path / "wanted.csv", [filled(row) for row in rows], **dialect)
    assert fill(source, "out.csv").read_bytes() == wanted.read_bytes()


@pytest.mark.parametrize(
    ("text", "cause", "flags", "shape"),
    [
        ("name,2019,2020,2021\na,1,2,\nb,2,4,6\nc,3,6,9", "first row .* --header or --no-header", ["--header"], (3, 3)),
        ("0,1,2\n1.5,3,\n3,6,9\n1,2,3", "first row .* --header or --no-header", ["--no-header"], (4, 3)),
        ("id,a,b\n7,1,2\n8,2,\n9,3,6", "first column .* --row-labels or --no-row-labels", ["--row-labels"], (3, 2)),
        ("a;b\n2,000;1,000\n1,000;", "decimals or thousands; give --decimal", ["--decimal", "."], (2, 2)),
        ("a,1,2\n3,4,5\n9,,1", None, [], (2, 3)),
        ("1,2,x\n3,4,5\n9,,1", "row 1, column '3' holds 'x'.*--header", ["--header"], (2, 3)),
        (
            "x,a,b\nwhen,2019,2020\np,1,2\nq,2,\nr,3,6",
            "under the header .* --header-rows 2",
            ["--header-rows", "2"],
            (3, 2),
        ),
        ("x,a,b\n,2019,2019\np,1,2\nq,2,\nr,3,6", None, [], (3, 2)),
        ("2020,2019\n4,8\n2,\n3,6", "first row .* --header or --no-header", ["--header"], (3, 2)),
        ("x,25%,50%\np,1,2\nq,2,\nr,3,6", None, [], (3, 2)),
        ("a,b\n5,1,2\n9,2,\n3,3,6", None, ["--no-row-labels"], (3, 3)),
        ("2024\n5,2,3\n2,4,\n3,6,9", "row 1 has 1 cells, but most have 3.*--skip-rows", ["--skip-rows", "1"], (3, 3)),
    ],
)
def test_an_ambiguous_table_names_the_flag_that_settles_it(tmp_path, text, cause, flags, shape):
    (source := tmp_path / "in.csv").write_text(text)
    if cause:
        with pytest.raises(SystemExit, match=cause):
            fill(source, "out.npy")
    assert np.load(fill(source, "out.npy", *flags)).shape == shape


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("in.csv", b"", "holds no table"),
        ("in.csv", b"a,b\n,\n", "no observed entry"),
        ("in.csv", b"x,y\n1.5,1\n2.5,-\n3.5,2", "row 3, column 'y' holds '-'.*--gap"),
        ("in.csv", b"name,city\nAda,Oslo\nBo,Rome", "no column holds mostly numbers"),
        ("in.csv", b"a,b\n1,inf\n2,3", "row 2, column 'b' holds 'inf'"),
        ("in.csv", b"a;b\n1.5;2,5\n2;3", "mixes decimal marks"),
        ("in.csv", b"1,2,3\n4,5\n6,7,8", "row 2 has 2 cells"),
        ("in.csv", b"PK\x03\x04\x00\x00" + bytes(range(1, 120)), "not a text file"),
        ("in.xls", b"", "must end in one of"),
        ("in.xlsx", b"1,2", "not a readable .xlsx file"),
        ("in.csv.gz", b"1,2", "not a readable .gz file"),
        ("in.csv", b"a,b\n1,2\nx,4\n2,n.a.\n5,6\n3,3", "row 3, column 'a' holds 'x'"),
        ("in.csv", b"id,a,b\nx,1,12 kg\ny,2,4\nz,3,", r"holds '12 kg'.*; remove the 'kg' from it(?!.*label)"),
        ("in.csv", b"a,b\n1%,2\n2,4\n3%,", "holds '3%', but row 3, column 'a' holds '2'; write them in one unit"),
        ("in.csv", b"sales\n1.5\n\n2.5\nNA\n4\n", "nothing could be filled: it is a single series"),
        ("in.csv", b"a,b,c\n1.5,2,\n2,4,\n3,6,\n", "nothing could be filled: each gap"),
        ("in.npy", b"1,2\n3,4", "not a readable .npy file"),
        ("in.mtx", b"1,2\n3,4", "not a readable .mtx file"),
        ("in.mtx", b"%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 1\n", "without values"),
        ("in.mtx", b"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 5\n1 1 6\n", "twice"),
        ("in.mtx", b"%%MatrixMarket matrix coordinate real general\n9000000 9000000 1\n1 1 5\n", "GB of memory"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause_and_nothing_is_written(tmp_path, name, content, cause):
    (source := tmp_path / name).write_bytes(content)
    with pytest.raises(SystemExit, match=cause):
        fill(source, "out.csv")
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.parametrize(
    "text", ["a;b;\n1.000,5;2;\n2.001;4;", "a;b\n1\u00a0000,5;2\n2 001;4", 'a,b\n"1,000.5",2\n"2,001",4']
)
def test_marks_between_thousands_and_trailing_delimiters(tmp_path, text):
    (source := tmp_path / "in.csv").write_text(text, "utf-8")
    assert np.load(fill(source, "out.npy")).tolist() == [[1000.5, 2], [2001, 4]]


def test_the_input_is_never_overwritten(tmp_path):
    with pytest.raises(SystemExit, match="would overwrite"):
        fill(save(tmp_path / "in.csv", cells()), "in.csv")


def test_matrix_market_keeps_stored_zeros_and_empty_rows(tmp_path, capsys):
    data = with_gaps(np.random.default_rng(0), np.outer(np.arange(10), np.arange(1, 9)), 0.8)
    data[4] = np.nan
    seen = np.nonzero(~np.isnan(data))
    scipy.io.mmwrite(tmp_path / "in.mtx", sparse.coo_array((data[seen], seen), data.shape))
    filled = scipy.io.mmread(fill(tmp_path / "in.mtx", "out.mtx"))
    assert (filled.nnz, 4 in filled.row) == (72, False)
    assert filled.data == pytest.approx(filled.row * (filled.col + 1), abs=1e-5)
    assert np.array_equal(filled.toarray()[seen], data[seen])
    assert "these rows have no entry and stay empty: 5" in capsys.readouterr().err


def test_empty_lines_stay_empty_and_labels_stay_text(tmp_path, capsys):
    table = pd.DataFrame(DATA, ["=1+1", "+x", "-y", "@z", *(f"r{i}" for i in range(20))], HEADER[1:])
    table.loc["r3"] = table["week 2, net"] = np.nan
    table.iloc[0, 0] = 500.0
    table.to_csv(tmp_path / "in.csv")
    target = fill(tmp_path / "in.csv", "out.tsv", "--outliers", str(tmp_path / "wrong.csv"))
    filled = pd.read_csv(target, sep="\t", index_col=0)
    assert filled.index[:4].tolist() == ["'=1+1", "+x", "-y", "@z"]
    assert (filled.isna().sum().sum(), filled.iloc[0, 0]) == (24 + 12 - 1, 500)
    assert "columns have no entry and stay empty: week 2, net" in capsys.readouterr().err
    wrong = pd.read_csv(tmp_path / "wrong.csv").to_numpy().tolist()
    assert wrong == [["'=1+1", "week 0, net", 500, pytest.approx(TRUTH[0, 0], abs=1e-5)]]


@pytest.mark.parametrize("header", [True, False])
def test_columns_of_text_pass_through(tmp_path, expected, capsys, header):
    rows = [[*row[:3], "north", *row[3:], "=a note" * (i % 2 == 0)] for i, row in enumerate(cells(header=header))]
    source = save(tmp_path / "in.csv", rows)
    assert np.array_equal(np.load(fill(source, "out.npy")), expected)
    assert "these columns hold text" in capsys.readouterr().err
    filled = pd.read_csv(fill(source, "out.csv"), header=None, keep_default_na=False)
    assert (set(filled[3]), set(filled[14])) == ({"north"}, {"'=a note", ""})
    assert filled.drop(columns=[0, 3, 14])[int(header) :].to_numpy(float) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("gap", ["-", "-999"])
def test_the_user_names_other_gaps(tmp_path, expected, gap):
    filled = pd.read_csv(fill(save(tmp_path / "in.csv", cells(gap)), "out.csv", "--gap", gap), index_col=0)
    assert filled.to_numpy() == pytest.approx(expected, abs=1e-6)


def test_totals_and_identifiers_are_named_unless_the_user_leaves_them_out(tmp_path, rng, expected, capsys):
    table = pd.DataFrame(DATA, [f"r{i}" for i in range(24)], HEADER[1:]).assign(shop_id=rng.permutation(24))
    table.loc["Total"] = table.sum().mask(table.columns == "week 0, net")
    table.to_csv(source := tmp_path / "in.csv")
    by_default = fill(source, "default.csv")
    assert "stay out of the fit and keep any gaps: shop_id, Total" in capsys.readouterr().err
    filled = pd.read_csv(fill(source, "out.csv", "--exclude", "Total", "--exclude", "shop_id"), index_col=0)
    assert capsys.readouterr().err == ""
    assert by_default.read_bytes() == (tmp_path / "out.csv").read_bytes()
    table.iloc[:24, :12] = expected
    pd.testing.assert_frame_equal(filled, table, atol=1e-6)
    with pytest.raises(SystemExit, match="--exclude names 'total'"):
        fill(source, "out.csv", "--exclude", "total")


def test_a_row_with_too_few_entries_is_named_by_its_label(tmp_path, capsys):
    fill(save(tmp_path / "in.csv", [*cells(), ["lonely", "1.5", *[""] * 11]]), "out.csv")
    assert "rows ['lonely'] have fewer observed entries than the rank, 2" in capsys.readouterr().err


def test_a_fit_no_better_than_column_means_says_so(tmp_path, rng, capsys):
    np.save(tmp_path / "in.npy", with_gaps(rng, 10 + rng.standard_normal((300, 10)), 0.8))
    fill(tmp_path / "in.npy", "out.npy")
    assert "Column means have 0.099. The fit adds little to them" in capsys.readouterr().out
    fill(save(tmp_path / "in.csv", cells()), "out.csv")
    assert "adds little" not in capsys.readouterr().out


@pytest.mark.parametrize("name", ["out.csv", "out.npy", "out.mtx"])
def test_a_full_disk_leaves_the_old_output(tmp_path, name):
    source, target = save(tmp_path / "in.csv", cells()), tmp_path / name
    target.write_text("old")
    done = subprocess.run(
        [sys.executable, "-m", "lrrepro", "complete", source, "-o", target],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
        capture_output=True,
        text=True,
    )
    assert done.stderr.startswith("lrrepro complete:")
    assert f"cannot write {target}" in done.stderr
    assert (target.read_text(), len(list(tmp_path.iterdir()))) == ("old", 2)
