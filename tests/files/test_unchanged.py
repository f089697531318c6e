"""The one rule of every format: reading the output gives the input back, wherever that had no gap."""

import datetime
import io
import re
import zipfile
from decimal import Decimal

import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
from helpers import fill
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.worksheet.formula import ArrayFormula

SHEET = "xl/worksheets/sheet1.xml"
SPARK = b"org.apache.spark.sql.parquet.row.metadata"
K = [5, 2, 7, 3, 9, 1, 4, 8]
LABELS = ["007", "é", "1e5", 'say "no", <twice> & more', "+", "TRUE", "10⁶", "a\tb"]


def parts_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def pack(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return path


def workbook(path, change=lambda sheet: None, edit=lambda xml: xml):
    """A table of rank 1, whose gap C3 must become 6. `edit` does to its XML what openpyxl cannot."""
    book = openpyxl.Workbook()
    for row in [["site", "a", "b", "c"], *([f"s{k}", 2 * k, None if k == 2 else 3 * k, 5 * k] for k in K)]:
        book.active.append(row)
    change(book.active)
    book.save(content := io.BytesIO())
    parts = parts_of(content)
    return pack(path, parts | {SHEET: edit(parts[SHEET].replace(" />", "/>"))})


def save_frame(frame, path):
    if path.suffix == ".parquet":
        pytest.importorskip("pyarrow")
        return frame.to_parquet(path, index=False)
    if path.suffix == ".xlsx":
        return frame.to_excel(path, index=False)
    return frame.to_csv(path, index=False, sep="\t" if path.suffix == ".tsv" else ",")


def read_frame(path):
    if path.suffix == ".parquet":
        return pd.read_parquet(path)
    if path.suffix == ".xlsx":
        return pd.read_excel(path, dtype={"label": str})
    exact = dict.fromkeys([*"abcd", "value"], lambda cell: float(cell or "nan"))
    return pd.read_csv(path, sep="\t" if path.suffix == ".tsv" else ",", converters=exact)


@pytest.mark.parametrize("long", [False, True])
@pytest.mark.parametrize("output", ["csv", "tsv", "xlsx", "parquet"])
@pytest.mark.parametrize("format_", ["csv", "tsv", "xlsx", "parquet"])
def test_a_random_table_comes_back_between_any_two_formats(tmp_path, format_, output, long):
    if output == "parquet":
        pytest.importorskip("pyarrow")
    rng = np.random.default_rng(list(f"{format_}{output}{long}".encode()))
    truth = np.outer(rng.uniform(1, 9, 8), rng.uniform(1, 9, 4) * 10.0 ** rng.integers(-1, 2, 4))
    frame = pd.DataFrame(truth, columns=list("abcd")).assign(label=rng.permutation(LABELS))[["label", *"abcd"]]
    for row in rng.choice(8, 3, replace=False):
        frame.iloc[row, rng.integers(1, 5)] = np.nan
    save_frame(frame.melt("label") if long else frame, source := tmp_path / f"in.{format_}")
    before = read_frame(source)
    after = read_frame(fill(source, f"out.{output}", *["--long", "label,variable,value"] * long))
    pd.testing.assert_frame_equal(after.mask(before.isna()), before, check_exact=True)
    assert after.select_dtypes("number").to_numpy().ravel("F") == pytest.approx(truth.ravel("F"), rel=1e-3)


@pytest.mark.parametrize("kind", ["f2", "f4", ">f8", "longdouble", "i8", "u1"])
def test_an_array_comes_back_in_its_type(tmp_path, kind):
    data = np.outer(K, [2, 3, 5]).astype(kind)
    if data.dtype.kind == "f":
        data /= 7
        data[1, 1] = np.nan
    np.save(source := tmp_path / "in.npy", data)
    filled = np.load(fill(source, "out.npy"))
    assert filled.dtype == data.dtype
    assert np.array_equal(filled[data == data], data[data == data])
    assert filled[1, 1] == pytest.approx(1.5 * data[1, 0], rel=1e-2)


def test_a_market_file_comes_back_with_all_its_digits(tmp_path, rng):
    data = np.outer(rng.uniform(1, 9, 8), rng.uniform(1, 9, 4))
    data[1, 1] = np.nan
    scipy.io.mmwrite(source := tmp_path / "in.mtx", data)
    filled = scipy.io.mmread(fill(source, "out.mtx"))
    assert np.array_equal(filled[data == data], data[data == data])


def test_text_says_where_it_gained_an_apostrophe_and_signs_alone_gain_none(tmp_path, capsys):
    text = "x,a,b,flag\np,2,3,+\nq,4,{},-\nr,6,9,+/-\ns,10,15,{}\n"
    (source := tmp_path / "in.csv").write_text(text.format("", "++"))
    assert fill(source, "out.csv").read_text() == text.format(6, "++")
    assert "apostrophe" not in capsys.readouterr().err
    source.write_text(text.format("", "+A1"))
    assert fill(source, "out.csv").read_text() == text.format(6, "'+A1")
    assert "got a leading apostrophe" in capsys.readouterr().err


def decorate(sheet):
    sheet["B1"] = CellRichText("10", TextBlock(InlineFont(vertAlign="superscript"), "6"))
    sheet["A2"] = "é"
    sheet["C3"].font = Font(bold=True)
    sheet.parent.create_sheet("Other").append([20240131, "=1+1"])
    sheet.parent["Other"]["A1"].number_format = "yyyy-mm-dd"


XML_FORMS = {
    "plain": lambda xml: xml,
    "seventeen digits": lambda xml: xml.replace("<v>10</v>", "<v>10.000000000000002</v>"),
    "an extension": lambda xml: xml.replace("</worksheet>", '<extLst><ext uri="{0}"/></extLst></worksheet>'),
    "a prefix": lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
    "no places": lambda xml: re.sub(r' r="\w+"', "", xml),
    "single quotes": lambda xml: xml.replace('"', "'"),
}


@pytest.mark.filterwarnings("ignore::UserWarning:openpyxl")
@pytest.mark.parametrize("form", XML_FORMS)
def test_a_workbook_differs_in_the_cell_of_its_gap_alone(tmp_path, form):
    before = parts_of(source := workbook(tmp_path / "in.xlsx", decorate, XML_FORMS[form]))
    after = parts_of(target := fill(source, "out.xlsx"))
    gap = re.search(r"<(x:)?c [^>]*s=.1.[^>]*/>", before[SHEET])
    new = '<c r="C3" s="1"><v>6.0</v></c>'
    new = {"a prefix": XML_FORMS[form](new), "single quotes": new.replace('"1"', "'1'")}.get(form, new)
    assert after == before | {SHEET: before[SHEET].replace(gap[0], new)}
    assert openpyxl.load_workbook(target).active["C3"].value == 6


def with_formula(value, kind="n"):
    return lambda xml: re.sub(r'<c r="D4".*?</c>', f'<c r="D4" t="{kind}"><f>B4*2.5</f><v>{value}</v></c>', xml)


@pytest.mark.parametrize(("value", "kind"), [("#N/A", "e"), ("", "str"), ("-999", "n")])
def test_a_formula_that_shows_a_gap_stays(tmp_path, capsys, value, kind):
    source = workbook(tmp_path / "in.xlsx", edit=with_formula(value, kind))
    sheet = openpyxl.load_workbook(fill(source, "out.xlsx", "--gap", "-999")).active
    assert (sheet["C3"].value, sheet["D4"].value) == (6, "=B4*2.5")
    printed = capsys.readouterr()
    assert "Filled 1 of 2 gaps" in printed.out
    assert "gaps that are formulas stay" in printed.err
    assert "s7,14,21,35\n" in fill(source, "out.csv", "--gap", "-999").read_text()


def test_a_formula_stays_in_a_long_workbook_and_pairs_get_a_column(tmp_path):
    lines = [(f"u{k}", item, k * factor) for k in K for item, factor in zip("xyz", (2, 3, 5), strict=True)]
    frame = pd.DataFrame(lines, columns=list("uiv")).astype({"v": object})
    frame.loc[[1, 5], "v"] = [None, "=NA()"]
    save_frame(frame, source := tmp_path / "in.xlsx")
    parts = parts_of(source)
    pack(
        source, parts | {SHEET: re.sub(r'<c r="C7".*?</c>', '<c r="C7" t="e"><f>NA()</f><v>#N/A</v></c>', parts[SHEET])}
    )
    sheet = openpyxl.load_workbook(fill(source, "out.xlsx", "--long", "u,i,v")).active
    assert (sheet["C3"].value, sheet["C7"].value) == (15, "=NA()")
    save_frame(frame[["u", "i"]][1:3], pairs := tmp_path / "pairs.xlsx")
    filled = openpyxl.load_workbook(fill(source, "out.xlsx", "--long", "u,i,v", "--pairs", pairs), read_only=True)
    assert list(filled.active.values) == [("u", "i", "v"), ("u5", "y", 15), ("u5", "z", 25)]


def test_a_zero_that_was_never_calculated_is_refused(tmp_path):
    with pytest.raises(SystemExit, match=r"row 4, column 'c' holds '=B4\*2.5'.* no saved value"):
        fill(workbook(tmp_path / "in.xlsx", edit=with_formula(0)), "out.xlsx")

    def array(sheet):
        sheet["D4"] = ArrayFormula("D4:D5", "=B4:B5*2.5")
        sheet["D5"] = 0

    with pytest.raises(SystemExit, match=r"row 5, column 'c' .* no saved value"):
        fill(workbook(tmp_path / "in.xlsx", array), "out.xlsx", "--exclude", "s7")


def test_a_calculated_workbook_keeps_its_zero_and_is_calculated_again_on_opening(tmp_path):
    parts = parts_of(source := workbook(tmp_path / "in.xlsx", edit=with_formula(0)))
    pack(source, parts | {"xl/workbook.xml": parts["xl/workbook.xml"].replace('fullCalcOnLoad="1"', "")})
    target = fill(source, "out.xlsx", "--std", tmp_path / "std.xlsx")
    assert 'calcId="0"' in parts_of(target)["xl/workbook.xml"]
    assert np.load(fill(target, "again.npy"))[2, 2] == 0
    assert openpyxl.load_workbook(tmp_path / "std.xlsx").active["D4"].value == 0


def test_a_sheet_is_as_large_as_its_values(tmp_path):
    styled = "".join(f'<row r="{i}"><c r="XFD{i}" s="0"/></row>' for i in range(1_000_000, 1_048_577))
    source = workbook(tmp_path / "in.xlsx", edit=lambda xml: xml.replace("</sheetData>", f"{styled}</sheetData>"))
    assert np.load(fill(source, "out.npy")) == pytest.approx(np.outer(K, [2, 3, 5]), abs=1e-5)


def test_a_number_beyond_the_calendar_is_no_gap(tmp_path):
    def as_date(sheet):
        sheet["B2"] = 20240131
        sheet["B2"].number_format = "yyyy-mm-dd"

    assert "s5,20240131,15,25\n" in fill(workbook(tmp_path / "in.xlsx", as_date), "out.csv").read_text()


def test_an_error_names_the_other_sheets(tmp_path):
    def notes_first(sheet):
        sheet.parent.create_sheet("Read me", 0).append(["Made by", "us"])

    book = workbook(tmp_path / "in.xlsx", notes_first)
    with pytest.raises(SystemExit, match="only 'Read me' was read; see --sheet"):
        fill(book, "out.xlsx")
    assert openpyxl.load_workbook(fill(book, "out.xlsx", "--sheet", "Sheet"))["Sheet"]["C3"].value == 6


@pytest.fixture
def pa():
    pytest.importorskip("pyarrow.parquet")
    return pytest.importorskip("pyarrow")


def columns(**more):
    return {"a": [2.0 * k for k in K], "b": [None if k == 2 else 3.0 * k for k in K], "c": [5.0 * k for k in K]} | more


def test_parquet_keeps_every_type_and_its_metadata(tmp_path, pa):
    truths = {
        "decimal": pa.array([Decimal("15.66") * k for k in K], pa.decimal128(10, 2)),
        "half": pa.array(np.float16(K)),
        "small": pa.array(K, pa.uint8()),
    }
    gappy = {name: truth.take([*range(j), None, *range(j + 1, 8)]) for j, (name, truth) in enumerate(truths.items(), 3)}
    others = {"list": [[k] for k in K], "kind": pa.array(LABELS).dictionary_encode(), "bytes": [b"\xff"] * 8}
    table = pa.table(columns(**gappy, **others), metadata={SPARK: "{}", "owner": "us"})
    pa.parquet.write_table(table, source := tmp_path / "in.parquet")
    filled = pa.parquet.read_table(fill(source, "out.parquet"))
    assert filled.schema.equals(pa.parquet.read_schema(source), check_metadata=True)
    assert filled.drop_columns("b").to_pydict() == pa.table(columns(**truths, **others)).drop_columns("b").to_pydict()


def test_parquet_says_what_it_cannot_keep(tmp_path, pa, capsys):
    whole = pa.array([None, *K[1:]], pa.int8())
    pa.parquet.write_table(pa.table(columns(whole=whole)), source := tmp_path / "in.parquet")
    fill(source, "out.parquet")
    assert "the type of column 'whole' changed from INT32 to DOUBLE" in capsys.readouterr().err
    pa.parquet.write_table(pa.table(columns(whole=whole), metadata={SPARK: "{}"}), source)
    fill(source, "out.parquet", "--std", tmp_path / "std.parquet")
    assert "the fills of column 'whole' are rounded to its type, int8" in capsys.readouterr().err
    assert SPARK not in pa.parquet.read_metadata(tmp_path / "std.parquet").metadata
    with pytest.raises(SystemExit, match="a fill does not fit column 'whole'"):
        fill(source, "out.parquet", "--bounds", "200,")


def test_int96_keeps_distant_dates_and_nanoseconds(tmp_path, pa):
    distant = [datetime.datetime(9999, 12, 31), datetime.datetime(1, 1, 1, 0, 0, 0, 1)] * 4
    table = pa.table(columns(distant=distant, nested=[[day] for day in distant], fine=pa.array(K, "timestamp[ns]")))
    pa.parquet.write_table(table, source := tmp_path / "in.parquet", use_deprecated_int96_timestamps=True)
    target = fill(source, "out.parquet")
    assert pa.parquet.ParquetFile(target).schema.equals(pa.parquet.ParquetFile(source).schema)
    assert pa.parquet.read_table(target)["fine"] == table["fine"]
    coarse = pa.parquet.read_table(target, coerce_int96_timestamp_unit="us").select(["distant", "nested"])
    assert coarse.to_pydict() == table.select(["distant", "nested"]).to_pydict()


@pytest.mark.parametrize("output", ["csv", "xlsx"])
def test_an_index_that_is_only_a_range_becomes_the_first_column(tmp_path, pa, output):
    frame = pd.DataFrame(columns(), pd.RangeIndex(1981, 1997, 2, name="year"))
    frame.to_parquet(source := tmp_path / "in.parquet")
    filled = read_frame(fill(source, f"out.{output}"))
    assert filled.values.tolist() == frame.fillna(6).reset_index().values.tolist()
    assert filled.columns[0] == "year"
