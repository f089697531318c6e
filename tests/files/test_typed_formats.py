"""Workbooks and Parquet files."""

import datetime

import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import fill
from openpyxl.styles import Font

DAY = datetime.datetime(2026, 1, 5)


@pytest.fixture
def book():
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["Sales"])
    sheet.append(["shop", "a", "b", "day", "c"])
    for k in range(1, 7):
        sheet.append([f"={k}+1", k, 2.5 * k, DAY, 3 * k])
        sheet.cell(k + 2, 1).data_type = "s"
    sheet["C4"], sheet["E6"], sheet["B2"].font = None, "#DIV/0!", Font(bold=True)
    book.create_sheet("Notes").append(["by", "=1+1"])
    return book


def test_a_workbook_keeps_all_but_its_gaps(tmp_path, book, capsys):
    book.save(source := tmp_path / "in.xlsx")
    filled = openpyxl.load_workbook(fill(source, "out.xlsx"))
    book.active["C4"], book.active["E6"] = 5, 12
    for old, new in zip(book, filled, strict=True):
        assert [(c.value, c.data_type) for row in new for c in row if c.value] == [
            (c.value, c.data_type) for row in old for c in row if c.value
        ]
    assert filled.active["B2"].font.bold
    assert "only 'Sheet' was read; see --sheet" in capsys.readouterr().err


def test_labels_that_look_like_formulas_stay_text_in_any_direction(tmp_path, book):
    book.save(source := tmp_path / "in.xlsx")
    assert "'=2+1,2,5,2026-01-05 00:00:00,6\n" in fill(source, "out.csv").read_text()
    (source := tmp_path / "in.csv").write_text("x,=a,b\n=1+1,1,2\n@q,2,\n007,3,6\nz,4,8\n")
    sheet = openpyxl.load_workbook(fill(source, "out.xlsx")).active
    assert [[cell.value for cell in row] for row in sheet][1:4] == [["=1+1", 1, 2], ["@q", 2, 4], ["007", 3, 6]]
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}


@pytest.mark.parametrize(
    ("change", "flags", "cause"),
    [
        (lambda sheet: sheet.cell(5, 2, "=B4+1"), [], "row 5, column 'a' holds '=B4\\+1'.* no saved value"),
        (lambda sheet: sheet.merge_cells("B4:C4"), [], "C4 is part of a merged cell"),
        (lambda sheet: None, ["--sheet", "Costs"], "--sheet names 'Costs'"),
    ],
)
def test_what_a_workbook_cannot_give_is_named(tmp_path, book, change, flags, cause):
    change(book.active)
    book.save(source := tmp_path / "in.xlsx")
    with pytest.raises(SystemExit, match=cause):
        fill(source, "out.xlsx", *flags)


def test_parquet_keeps_its_types_and_its_index(tmp_path):
    pytest.importorskip("pyarrow")
    k = np.array([5, 2, 7, 3, 9, 1, 4, 8, 6, 12, 11, 10])
    columns = {"a": k, "b": pd.array(2 * k, "Int64"), "c": np.float32(k / 2), "zip": k.astype(str), "day": DAY}
    whole = pd.DataFrame(columns | {"kind": pd.Categorical(k % 2), "big": 2**60 + k[::-1]}, pd.Index(k * k, name="key"))
    whole["kind"] = whole.kind.cat.rename_categories(["even", "odd"])
    table = whole.copy()
    table.iloc[1, 1] = table.iloc[4, 2] = None
    table.to_parquet(source := tmp_path / "in.parquet")
    filled = pd.read_parquet(fill(source, "out.parquet"))
    pd.testing.assert_frame_equal(filled, whole.astype({"b": float}))
    assert filled.big.tolist() == whole.big.tolist()
    back = pd.read_parquet(fill(fill(source, "out.csv"), "back.parquet", "--exclude", "key", "--exclude", "zip"))
    assert (back.b.tolist(), back.big.tolist()) == (whole.b.tolist(), whole.big.tolist())
