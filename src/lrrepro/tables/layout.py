"""Where a table's numbers lie among its titles, labels and blank lines."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Protocol, runtime_checkable

from lrrepro.errors import InputError
from lrrepro.tables.document import Row, Rows, commonest_width
from lrrepro.tables.notation import is_gap, is_text, unit_of

_SNIFFED_ROWS = 100
_YEARS = range(1800, 2200)


@dataclass(frozen=True)
class Hints:
    """The flags of `lrrepro complete`. What is None is detected."""

    header: bool | None = None
    header_rows: int | None = None
    row_labels: bool | None = None
    skip_rows: int | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    gap: Sequence[str] = ()
    exclude: Sequence[str] = ()

    def is_gap(self, cell: str) -> bool:
        """Whether the user named it as one. -999 also stands for -999.0."""
        text = cell.strip()
        return text in self.gap or (text[-1:] == "0" and re.sub(r"(?<=\d)[.,]0{1,2}$|\.0{4,}$", "", text) in self.gap)


@dataclass(frozen=True)
class Layout:
    """Rows and columns count the file's from 0. `texts` are the columns of text.

    `subheaders` are further rows of labels, such as units. `cornerless` says that the header lacks its first cell.
    """

    header: int | None
    body: list[int]
    row_labels: bool
    columns: list[int]
    texts: tuple[int, ...] = ()
    subheaders: tuple[int, ...] = ()
    cornerless: bool = False


@runtime_checkable
class Columnar(Protocol):
    """A document that knows the names and the types of its columns. `table` is pyarrow's."""

    table: Any

    def layout(self, hints: Hints) -> Layout: ...


def find_layout(rows: Rows, hints: Hints) -> Layout:
    lines = [i for i in range(hints.skip_rows or 0, len(rows)) if len(rows[i]) > 1 or not _is_blank(rows[i])]
    if all(_is_blank(rows[i]) for i in lines):
        raise InputError("it holds no table")
    width = commonest_width([rows[i] for i in lines])
    if hints.skip_rows is None:
        lines = lines[_title_length([rows[i] for i in lines], width) :]
    while len(lines) > 2 and width > 1 and len(last := rows[lines[-1]]) == 1 and is_text(last[0]):
        lines.pop()  # a note under the table
    header, first = True if hints.header_rows else hints.header, rows[lines[0]]
    if len(first) < width and len(lines) > 1 and all(_is_blank(rows[i][len(first) :]) for i in lines[1:]):
        width = len(first)  # Each line but the first ends in a delimiter.
    cornerless = len(first) == width - 1 and len(lines) > 1 and (any(map(is_text, first)) if header is None else header)
    row_labels = hints.row_labels
    if cornerless:  # as R writes it
        first, header, row_labels = ["", *first], True, row_labels is not False
    for i in lines:
        if len(row := first if i == lines[0] else rows[i]) < width or not _is_blank(row[width:]):
            raise InputError(
                f"row {i + 1} has {len(rows[i])} cells, but most have {width}; see --delimiter and --skip-rows"
            )
    table = [first[:width], *(rows[i][:width] for i in lines[1:] if not _is_blank(rows[i]))]
    header, row_labels = _find_labels(table, header, row_labels)
    body = [i for i in lines[header:] if not row_labels or not _is_blank(rows[i])]
    while header and width > 1 and _is_blank([row[width - 1] for row in table]):
        width -= 1  # Each line ends in a delimiter.
    more = (hints.header_rows or 1) - 1
    if header and not hints.header_rows:
        more = _subheader_count([rows[i][:width] for i in body[:_SNIFFED_ROWS]], row_labels)
    subheaders, body = tuple(body[:more]), body[more:]
    texts = tuple(j for j in range(row_labels, width) if _mostly_text([rows[i][j] for i in body]))
    columns = [j for j in range(row_labels, width) if j not in texts]
    if not columns:
        raise InputError("no column holds mostly numbers; see --delimiter, --decimal and --gap")
    return Layout(lines[0] if header else None, body, row_labels, columns, texts, subheaders, cornerless)


def _is_blank(row: Row) -> bool:
    return not "".join(row).strip()


def _title_length(rows: Rows, width: int) -> int:
    """A title is text that does not span the table. A spreadsheet pads it with empty cells."""
    length = 0
    for position, row in enumerate(rows[:-1]):
        filled, below = [cell for cell in row if cell.strip()], rows[position + 1]
        short_header = len(row) == width - 1 > 1 and not _mostly_text(below[1:])
        spans = len(row) >= width and _is_blank(row[width:])
        padded = width > 1 and filled == row[:1] and is_text(row[0])
        if padded or (not spans and any(map(is_text, filled)) and not short_header):
            length = position + 1
        elif filled:
            break
        else:
            length = position + 1 if length or _has_labels(rows[position + 1 :]) else length
    return length


def _has_labels(rows: Rows) -> bool:
    return any(map(is_text, next((row for row in rows[:_SNIFFED_ROWS] if not _is_blank(row)), [])))


def _find_labels(table: Rows, header: bool | None, row_labels: bool | None) -> tuple[bool, bool]:
    corner, top, side = table[0][0].strip(), table[0][1:], [row[0] for row in table[1:]]
    below = table[1:_SNIFFED_ROWS]
    if below:  # A column of text says nothing of whether its first cell is a label.
        numeric = (j for j in range(1, len(table[0])) if not _mostly_text([row[j] for row in below]))
        top = [table[0][j] for j in numeric] or top
    units_on_top = top and all(unit_of(cell).sign for cell in top)  # such as 25%, 50%, 75%
    if header is None and (
        _mostly_text(top)
        or (is_text(corner) and side and not _mostly_text(side))
        or (units_on_top and not any(unit_of(cell).sign for row in below for cell in row[1:]))
    ):
        header = True
    if row_labels is None and (_mostly_text(side) or (is_text(corner) and not header)):
        row_labels = True
    if not corner:  # An empty corner beside labels, or between two counts, is how pandas and R write them.
        top_fits, side_fits = header or _counts_up(top), row_labels or _counts_up(side)
        if top_fits and side_fits:
            return header is not False, row_labels is not False
    fractions = any("." in cell or "," in cell for row in table[1:] for cell in row)
    first_row = top if row_labels else table[0]
    if header is None and (_are_years(first_row, below) or (_counts_up(first_row) and (row_labels or fractions))):
        raise InputError(_doubt("first row", first_row, "--header or --no-header"))
    if row_labels is None and _counts_up(side if header else [corner, *side]) and (header or fractions):
        raise InputError(_doubt("first column", side if header else [corner, *side], "--row-labels or --no-row-labels"))
    return bool(header), bool(row_labels)


def _subheader_count(rows: Rows, row_labels: bool) -> int:
    """Rows under the header that hold units or other text and no number, or years."""
    for count, row in enumerate(rows[:-1]):
        below = rows[count + 1 :]
        numeric = [j for j in range(row_labels, len(row)) if not _mostly_text([other[j] for other in below])]
        cells = [row[j] for j in numeric]
        texts, unlabelled = (
            sum(map(is_text, cells)),
            row_labels and row[0].strip().lower() in ("", "year", "unit", "units"),
        )
        if _are_years(cells, [[other[j] for j in numeric] for other in below]):
            if not unlabelled:
                flags = f"--header-rows {count + 2} or --header-rows {count + 1}"
                raise InputError(_doubt("row under the header", cells, flags))
        elif not (texts and all(is_text(cell) or is_gap(cell) for cell in cells) and (texts > 1 or unlabelled)):
            return count
    return 0


def _are_years(cells: list[str], below: Rows) -> bool:
    """And unlike the numbers below them."""

    def is_year(cell: str) -> bool:
        return len(cell.strip()) == 4 and cell.strip().isdecimal() and int(cell) in _YEARS

    others = [cell for row in below for cell in row if not is_gap(cell) and not is_text(cell)]
    present = [cell for cell in cells if cell.strip()]
    return len(present) >= 2 and all(map(is_year, present)) and 5 * sum(map(is_year, others)) < len(others)


def _mostly_text(cells: list[str]) -> bool:
    present = [cell for cell in cells if not is_gap(cell)]
    return 2 * sum(map(is_text, present)) > len(present)


def _counts_up(cells: list[str]) -> bool:
    """Rising whole numbers, such as years or an index."""
    whole = len(cells) >= 3 and all(cell.strip().isdecimal() and len(cell) < 100 for cell in cells)
    return whole and all(int(a) < int(b) for a, b in pairwise(cells))


def _doubt(line: str, cells: list[str], flags: str) -> str:
    return f"the {line} ({', '.join(cells[:3])}, …) could be labels or data; give {flags}"
