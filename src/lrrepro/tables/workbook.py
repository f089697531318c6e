"""Excel workbooks, through openpyxl."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any

import openpyxl
from openpyxl.cell import MergedCell, WriteOnlyCell
from openpyxl.utils.exceptions import IllegalCharacterError

from lrrepro.errors import InputError
from lrrepro.measurements import limits
from lrrepro.tables.document import BYTES_PER_CELL, Changes, Row, Typed, cell_of

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT, _LARGEST_EXACT = 1_048_576, 16_384, 32_767, 10**15
_BYTES_PER_XML_BYTE = 30
_NOT_KEPT = ("xl/drawings/drawing", "xl/charts/", "xl/slicers/")


class Workbook:
    """One sheet of it is the table. A formula counts as the value that was saved with it."""

    format = "xlsx"

    def __init__(self, content: bytes, sheet: str | None) -> None:
        try:
            with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings(action="ignore"):
                size = sum(part.file_size for part in archive.infolist())
                limits.require_memory(_BYTES_PER_XML_BYTE * size, "a workbook of this size")
                drawings = any(name.startswith(_NOT_KEPT) for name in archive.namelist())
                self._book, saved = (openpyxl.load_workbook(io.BytesIO(content), data_only=x) for x in (False, True))
        except (InputError, MemoryError):
            raise
        except Exception as error:  # A damaged archive can fail in any way.
            raise InputError(f"it is not a readable .xlsx file, or it has a password: {error}") from None
        used = [one.title for one in self._book.worksheets if one.max_row > 1 or one.max_column > 1]
        if sheet is not None and sheet not in used:
            raise InputError(f"--sheet names {sheet!r}, but its sheets with a table are {used}")
        if not used:
            raise InputError("it holds no table")
        shown = [title for title in used if self._book[title].sheet_state == "visible"] or used
        self._sheet, self._saved = self._book[sheet or shown[0]], saved[sheet or shown[0]]
        self.cell_count = self._sheet.max_row * self._sheet.max_column
        limits.require_memory(4 * BYTES_PER_CELL * self.cell_count, "a sheet of this size")
        self.notes = []
        if sheet is None and len(used) > 1:
            self.notes.append(f"of the sheets {used}, only {shown[0]!r} was filled; see --sheet")
        if drawings:
            self.notes.append(
                "the output may lack the workbook's pictures and shapes, and its charts may look different"
            )

    def rows(self) -> Iterator[Row]:
        corner = {"max_row": self._sheet.max_row, "max_col": self._sheet.max_column}
        for written, saved in zip(self._sheet.iter_rows(**corner), self._saved.iter_rows(**corner), strict=True):
            yield list(map(_read, written, saved))

    def rewritten(self, changes: Changes) -> list[bytes]:
        for i, change in changes:
            for j, new in change.items():
                if isinstance(cell := self._sheet.cell(i + 1, j + 1), MergedCell):
                    raise InputError(
                        f"the gap {cell.coordinate} is part of a merged cell; split that, or see --exclude"
                    )
                _put(cell, new)
        if any(cell.data_type == "f" for sheet in self._book.worksheets for row in sheet for cell in row):
            self.notes.append("the output keeps the formulas, which have no values until a spreadsheet opens it")
        return _saved(self._book)


def write_workbook(rows: Iterable[Row]) -> list[bytes]:
    book = openpyxl.Workbook()
    sheet = book.active
    for number, row in enumerate(rows):
        if number >= _MOST_ROWS or len(row) > _MOST_COLUMNS:
            raise InputError(f"a sheet holds at most {_MOST_ROWS:,} rows and {_MOST_COLUMNS:,} columns")
        sheet.append([_put(WriteOnlyCell(sheet), cell) if cell else None for cell in row])
    return _saved(book)


def _read(written: Any, saved: Any) -> str:
    unsaved = written.data_type == "f" and saved.value is None and saved.data_type not in ("s", "str")
    return str(getattr(written.value, "text", written.value)) if unsaved else cell_of(saved.value)


def _put(cell: Any, new: str) -> Any:
    value = new.value if isinstance(new, Typed) else None
    is_time = isinstance(value, datetime.date | datetime.time) and getattr(value, "tzinfo", None) is None
    if is_time or isinstance(value, float) or (isinstance(value, int) and abs(value) < _LARGEST_EXACT):
        cell.value = value
        if new.endswith("%"):
            cell.number_format = "0.0#%"
        return cell
    try:
        if len(new) > _LONGEST_TEXT:
            raise IllegalCharacterError
        cell.value = str(new)
    except IllegalCharacterError:
        raise InputError(f"a workbook cannot hold the text {new[:40]!r}: it is too long or has control codes") from None
    cell.data_type = "s"  # openpyxl would take "=1+1" for a formula.
    return cell


def _saved(book: Any) -> list[bytes]:
    book.save(content := io.BytesIO())
    return [content.getvalue()]
