"""Excel workbooks. openpyxl reads them and writes new ones, but would save only the parts that it understands."""

import datetime
import io
import math
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.cell.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.utils.escape import unescape
from openpyxl.worksheet.cell_range import CellRange

from lrrepro.errors import InputError
from lrrepro.files.tables.document import Changes, Document, Row, Typed, bytes_per_cell, cell_of, refusing_damage
from lrrepro.files.tables.sheet_xml import edited, encoded
from lrrepro.measurements import limits

_MOST_ROWS, _MOST_COLUMNS, _LONGEST_TEXT, _LARGEST_EXACT = 1_048_576, 16_384, 32_767, 10**15
_FIRST_YEAR = 1900
_BYTES_PER_XML_BYTE = 5
_INDEX = "xl/workbook.xml"
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad\s*=\s*["'](?:1|true|on)""")
_MERGED = re.compile(rb"""mergeCell\s+ref\s*=\s*["']([A-Z]+\d+:[A-Z]+\d+)""")
_EXTENTS = re.compile(rb'<(?:\w+:)?dimension [^>]*/>|(<(?:\w+:)?row\b[^>]*?) spans="[^"]*"')  # Both are optional.
# Rows and cells with nothing but a style. What follows must name its place, or it would move up.
_EMPTY = re.compile(rb'<row r="[^>]*(?:/>|>(?:<c r="[^>]*/>)*+</row>)(?=<row r=|</)|<c r="[^>]*/>(?=<c r=|</row)')


class Workbook(Document):
    """One sheet of it is the table. A formula counts as the value that was saved with it."""

    def __init__(self, content: bytes, sheet: str | None) -> None:
        super().__init__("xlsx")
        with refusing_damage("a readable .xlsx file, or it has a password"), warnings.catch_warnings(action="ignore"):
            archive = zipfile.ZipFile(io.BytesIO(content))
            size = sum(part.file_size for part in archive.infolist())
            limits.require_memory(_BYTES_PER_XML_BYTE * size, "a workbook of this size")
            self._parts = {name: archive.read(name) for name in archive.namelist()}
            lean = _packed({name: _for_openpyxl(xml) for name, xml in self._parts.items()}, level=0)
            book = openpyxl.load_workbook(io.BytesIO(lean), read_only=True, keep_links=False)
            saved = openpyxl.load_workbook(io.BytesIO(lean), read_only=True, keep_links=False, data_only=True)
            book._date_formats = set()  # As a date, a number beyond the calendar would be read as #VALUE!.
            title = self._title(book, sheet)
            self._path = book[title]._worksheet_path
            self._rows = self._read(book[title], saved[title])
        self._width = max(map(len, self._rows.values()))
        self.cell_count = len(self._rows) * self._width

    def rows(self) -> Iterator[Row]:
        # Empty rows are rows of gaps, unless they are most of the sheet and merely lead to a stray cell.
        height = max(self._rows) + 1
        empty = [""] * self._width if height <= 2 * len(self._rows) else []
        for i in range(height):
            yield row + [""] * (self._width - len(row)) if (row := self._rows.get(i)) else empty

    def rewritten(self, changes: Changes) -> list[bytes]:
        new = {i: change for i in range(max(self._rows) + 1) if (change := changes(i))}
        xml = self._parts[self._path]
        _refuse_merged(xml, new)
        if any(max(change) >= self._width for change in new.values()):
            xml = _EXTENTS.sub(rb"\1", xml)
        parts = self._parts | {self._path: edited(xml.decode("latin-1"), new).encode("latin-1")}
        if any(re.search(rb"[<:]f[ >]", part) for name, part in parts.items() if "worksheets/" in name):
            self.notes.append("formulas keep their saved values until a spreadsheet calculates them again")
            if _INDEX in parts and not _TO_BE_CALCULATED.search(parts[_INDEX]):
                # Excel calculates a workbook on opening if an older version has saved it.
                parts[_INDEX] = re.sub(rb'calcId="\d+"', b'calcId="0"', parts[_INDEX])
        return [_packed(parts)]

    def _title(self, book: Any, asked: str | None) -> str:
        sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
        used = [sheet.title for sheet in sheets if len([*islice(filter(_is_used, _cells(sheet)), 2)]) == 2]
        if asked is not None and asked not in used:
            raise InputError(f"--sheet names {asked!r}, but its sheets with a table are {used}")
        if not used:
            raise InputError("it holds no table")
        if asked is None and len(used) > 1:
            self.notes.append(f"of the sheets {used}, only {used[0]!r} was read; see --sheet")
        return asked or used[0]

    def _read(self, written: Any, saved: Any) -> dict[int, Row]:
        xml = self._parts[self._path]
        value_count = (xml.count(b"v>") + xml.count(b"is>")) / 2  # Each has two such tags.
        limits.require_memory(bytes_per_cell("xlsx", "xlsx") * value_count, "a sheet of this size")
        # A program that cannot calculate saves a 0 with each formula, and asks for all to be calculated.
        no_values = (None, 0) if _TO_BE_CALCULATED.search(self._parts.get(_INDEX, b"") + xml) else (None,)
        rows = defaultdict[int, Row](list)
        array_ends: dict[int, int] = {}  # the last row that an array formula fills, by column
        for cell, result in zip(_cells(written), _cells(saved), strict=True):
            if cells := getattr(cell.value, "ref", None):
                left, _, right, bottom = range_boundaries(cells)
                array_ends.update(dict.fromkeys(range(left, right + 1), bottom))
            if _is_used(cell):
                content = cell_of(cell.value if (cell.data_type, result.data_type) == ("n", "e") else result.value)
                if cell.data_type == "f" or cell.row <= array_ends.get(cell.column, 0):
                    self.formulas.add((cell.row - 1, cell.column - 1))
                    if result.data_type == "n" and result.value in no_values:
                        content = cell.value if isinstance(cell.value, str) else "=…"
                row = rows[cell.row - 1]
                row += [*[""] * (cell.column - 1 - len(row)), unescape(content)]
        return rows


def write_workbook(rows: Iterable[Row]) -> list[bytes]:
    book = openpyxl.Workbook()
    sheet = book.active
    for number, row in enumerate(rows):
        if number >= _MOST_ROWS or len(row) > _MOST_COLUMNS:
            raise InputError(f"a sheet holds at most {_MOST_ROWS:,} rows and {_MOST_COLUMNS:,} columns")
        sheet.append([_new_cell(sheet, cell) if cell else None for cell in row])
    book.save(content := io.BytesIO())
    return [content.getvalue()]


def _for_openpyxl(xml: bytes) -> bytes:
    """It would decode the underscore alone, after which text could not be told from a code. It misses a small f."""
    return _EMPTY.sub(b"", xml).replace(b"_x005F_", b"_x005f_")


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # They count the cells that have only a style.
    return (cell for row in sheet.iter_rows() for cell in row)


def _is_used(cell: Any) -> bool:
    return cell.value is not None


def _packed(parts: dict[str, bytes], level: int | None = None) -> bytes:
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, part in parts.items():
            archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED, level)
    return content.getvalue()


def _refuse_merged(xml: bytes, changes: dict[int, dict[int, Typed]]) -> None:
    for merged in _MERGED.findall(xml):
        for row, column in islice(CellRange(merged.decode()).cells, 1, None):  # The first cell holds the value.
            if column - 1 in changes.get(row - 1, ()):
                place = f"{get_column_letter(column)}{row}"
                raise InputError(f"the gap {place} is part of a merged cell; split that, or see --exclude")


def _new_cell(sheet: Any, new: str) -> Any:
    value = new.value if isinstance(new, Typed) else None
    fits_calendar = getattr(value, "tzinfo", None) is None and getattr(value, "year", _FIRST_YEAR) >= _FIRST_YEAR
    if isinstance(value, datetime.date | datetime.time | bool) and fits_calendar:
        return WriteOnlyCell(sheet, value)
    if len(text := encoded(new)) > _LONGEST_TEXT:
        raise InputError(f"a workbook cannot hold the text {new[:40]!r}: it is too long")
    is_float = isinstance(value, float) and math.isfinite(value)
    is_number = is_float or (isinstance(value, int | Decimal) and -_LARGEST_EXACT < value < _LARGEST_EXACT)
    # Left to itself, openpyxl would cut a number to 16 digits, and take "=1+1" for a formula.
    cell = WriteOnlyCell(sheet, str(value if is_number else text))
    cell.data_type = "n" if is_number else "s"
    if is_number and new.endswith("%"):
        cell.number_format = "0.0#%"
    return cell
