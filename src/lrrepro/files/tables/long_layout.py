"""Where a table of one entry a line has its rows, its columns and its values."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from lrrepro.errors import InputError
from lrrepro.files.tables.document import Document, Row, Rows, commonest_width
from lrrepro.files.tables.labels import SNIFFED_ROWS, TOTAL, label_of, mostly_text
from lrrepro.files.tables.notation import is_gap, is_text, number_in
from lrrepro.files.tables.wide_layout import Columnar, Hints, find_outline
from lrrepro.linalg.arrays import Array
from lrrepro.measurements.long_form import MOST_COLUMNS, guess_long_form

SNIFFED_LINES = 1000
_LINES_FOR_A_GUESS = 50_000
_MOST_HEADER_ROWS = 3


class Places(NamedTuple):
    """Where the three columns are. `names` is the header, and `start` the first row after it and the titles."""

    row: int
    column: int
    value: int
    width: int
    start: int
    names: Row
    cornerless: bool = False


def find_places(document: Document, columns: Sequence[str], hints: Hints) -> Places:
    """`columns` are three labels or numbers."""
    top, rows, width, cornerless = _head(document, hints)
    numbers = {str(j + 1): j for j in range(width)}
    by_label = not set(columns) <= set(numbers)
    cornerless = cornerless and by_label  # Otherwise it may be a line without its value.
    rows[0] = [""] * cornerless + rows[0]
    above = _rows_above(set(columns) - set(numbers), rows)
    first, *below = rows[above:]
    found = []
    for name in columns:
        if (at := numbers.get(name, None if hints.header is False else _position(name, first))) is None:
            raise InputError(f"--long names {name!r}, which is not one of {first[:20]} or a number from 1 to {width}")
        found.append(at)
    if len(set(found)) < len(found):
        raise InputError("--long must name three different columns")
    row, column, value = found
    has_header = hints.header
    if has_header is None:
        has_header = by_label or isinstance(document, Columnar) or _has_text_at(value, first, hints)
        if not has_header and list(map(label_of, first)) == list(map(str, range(width))):
            raise InputError("the first row (0, 1, 2, …) could be labels or data; give --header or --no-header")
    start = top + max(hints.header_rows or 0, above + has_header)
    if has_header and not hints.header_rows and not isinstance(document, Columnar):
        # A row of units has text for a value, and labels that no other line has.
        counts = Counter((j, cell) for cells in below for j, cell in enumerate(cells) if j in (row, column))
        for cells in below:
            if not _has_text_at(value, cells, hints) or any(counts[pair] > 1 for pair in enumerate(cells)):
                break
            start += 1
            document.notes.append(f"row {start} counts as labels; see --header-rows")
    return Places(row, column, value, width, start, first if has_header else [], cornerless)


def find_pairs(
    document: Document, data: Places, hints: Hints, is_known: Callable[[str, str], bool], by_position: bool
) -> Places:
    """Find the columns of a second file by the labels of the first. Without labels, they go by position."""
    top, (first, *_), width, cornerless = _head(document, hints)
    header = [""] * cornerless + first
    wanted = [label_of(data.names[j]) for j in data[:3]] if data.names else []
    row, column, value = [_position(name, header) for name in wanted] or [None] * 3
    if row is None or column is None or row == column:
        if width not in (2, data.width):
            raise InputError(_unknown_labels(first, wanted))
        row, column, value = (int(data.row > data.column), int(data.row < data.column), 2) if width == 2 else data[:3]
        cells = [*map(label_of, first), *[""] * width]
        if not isinstance(document, Columnar) and (not is_text(cells[row]) or is_known(cells[row], cells[column])):
            header = []
        elif not by_position and (wanted or _has_values(document, value, top + 1, hints)):
            advice = "If they are in the data's order, give --pairs-by-position"
            raise InputError(f"{_unknown_labels(first, wanted)}. {advice}")
    name = wanted[2] if wanted else "value"
    start = top + bool(header)
    if value is not None and _has_values(document, value, start, hints):
        name = f"fitted {name}"  # Values that are there stay, beside ours.
        value = None
    if value in (None, width) and header:
        header = [*header, name]
    return Places(row, column, width if value is None else value, width, start, header, cornerless)


def is_aside(cells: Row, header: Row) -> bool:
    """Say whether a line holds no entry, as a note, a total without both labels, or the header again."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    is_note = len(filled) <= 1 and all(map(is_text, filled))
    is_total = len(filled) < len(cells) and any(map(TOTAL.fullmatch, filled))
    return is_note or is_total or (bool(header) and cells[1:] == header[1:])  # A byte-order mark may lead it.


def looks_long(document: Document, hints: Hints) -> str | None:
    """The argument that --long would take."""
    if not 3 <= commonest_width(list(islice(document.rows(), SNIFFED_ROWS))) <= MOST_COLUMNS:
        return None
    _, (first, *below), width, cornerless = _head(document, hints, _LINES_FOR_A_GUESS)
    first = [""] * cornerless + first
    rows = [row[:width] for row in below if len(row) >= width and not is_aside(row, first)]
    if rows and all(is_text(cell) or is_gap(cell) for cell in rows[0]):
        del rows[0]  # It may hold units.
    if not (found := guess_long_form([_guessed_column(cells, hints) for cells in zip(*rows, strict=True)])):
        return None
    names = [label_of(first[j]) if j < len(first) else "" for j in found]
    usable = all(is_text(name) and "," not in name for name in names)
    return ",".join(names if usable else (str(j + 1) for j in found))


def _guessed_column(cells: tuple[str, ...], hints: Hints) -> Array:
    numbers = {cell: number_in(cell, "," if "," in cell else ".") for cell in set(cells) if not hints.is_gap(cell)}
    if mostly_text(list(numbers)):
        return np.unique(np.array(cells, dtype=object), return_inverse=True)[1]
    return np.array([numbers.get(cell, math.nan) for cell in cells])


def _position(name: str, header: Row) -> int | None:
    """Find the one column with this label, or else the one whose label differs only in case."""
    for fold in str, str.casefold:
        if len(found := [j for j, cell in enumerate(header) if fold(label_of(cell)) == fold(label_of(name))]) == 1:
            return found[0]
    return None


def _rows_above(names: set[str], rows: Rows) -> int:
    """Count the rows above the one with these labels, such as a row that names groups of columns."""
    has_all = (all(_position(name, row) is not None for name in names) for row in rows[:_MOST_HEADER_ROWS])
    return next((count for count, found in enumerate(has_all) if found), 0)


def _has_text_at(column: int, cells: Row, hints: Hints) -> bool:
    return column < len(cells) and is_text(cells[column]) and not hints.is_gap(cells[column])


def _has_values(document: Document, column: int, start: int, hints: Hints) -> bool:
    cells = (row[column] for row in islice(document.rows(), start, None) if column < len(row))
    return not all(is_gap(cell) or hints.is_gap(cell) for cell in cells)


def _unknown_labels(first: Row, wanted: Row) -> str:
    advice = f"label them {wanted[0]!r} and {wanted[1]!r}" if wanted else "keep only those two, or label both files"
    return f"its first row, {first[:20]}, does not say which columns hold the pairs; {advice}"


def _head(document: Document, hints: Hints, length: int = SNIFFED_LINES) -> tuple[int, Rows, int, bool]:
    """Return the number of the table's first row, its first rows, its width, and whether it lacks a corner."""
    rows = list(islice(document.rows(), (hints.skip_rows or 0) + length))
    lines, width, cornerless = find_outline(rows, hints)
    above = rows[lines[0] - 1] if lines[0] > (hints.skip_rows or 0) else []
    if len(above) == width + 1 and all(map(is_text, above)):
        lines.insert(0, lines[0] - 1)  # It is the header of lines that end before their blank values.
    for i in lines:
        is_comment = len(rows[i]) != width and rows[i][0].startswith(("#", "%"))
        if sum(bool(cell.strip()) for cell in rows[i]) > 1 and not is_comment:
            width += rows[i] is above
            return i, rows[i:], width, cornerless and len(rows[i]) < width
    raise InputError("it holds no table of two or more columns; see --delimiter")
