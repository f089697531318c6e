"""Where a table of one entry a line has its rows, its columns and its values."""

import math
from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.measurements.long_form import MOST_COLUMNS, guess_long_form
from lrrepro.tables.document import Document, Row, commonest_width
from lrrepro.tables.layout import Columnar, Hints
from lrrepro.tables.notation import is_text, parse

_SNIFFED_ROWS, _ROWS_FOR_A_GUESS = 1000, 50_000


class Places(NamedTuple):
    """Where the three columns are. `names` is the header, and `start` the first row after it and the titles."""

    row: int
    column: int
    value: int
    width: int
    start: int
    names: Row


def find_places(document: Document, columns: Sequence[str], hints: Hints) -> Places:
    """`columns` are three labels or numbers."""
    start, first, width = _first_row(document, hints)
    labels = [cell.strip() for cell in first]
    found = []
    for name in columns:
        if name.isdecimal() and len(name) < 9 and 1 <= int(name) <= width:
            found.append(int(name) - 1)
        elif labels.count(name) == 1 and hints.header is not False:
            found.append(labels.index(name))
        else:
            raise InputError(f"--long names {name!r}, which is not one of {labels[:20]} or a number from 1 to {width}")
    if len(set(found)) < 3:
        raise InputError("--long must name three different columns")
    header = hints.header
    if header is None:
        by_label = any(str(j + 1) != name for j, name in zip(found, columns, strict=True))
        value = first[found[2]] if found[2] < len(first) else ""
        header = by_label or isinstance(document, Columnar) or (is_text(value) and not hints.is_gap(value))
        if not header and labels == list(map(str, range(width))):
            raise InputError("the first row (0, 1, 2, …) could be labels or data; give --header or --no-header")
    row, column, value_at = found
    return Places(row, column, value_at, width, start + (hints.header_rows or header), first if header else [])


def find_pairs(document: Document, data: Places, hints: Hints, is_known: Callable[[str, str], bool]) -> Places:
    """The columns of a second file, by the labels of the first or else by their order. The values get a new column."""
    start, first, width = _first_row(document, Hints())
    labels = [cell.strip() for cell in first]
    wanted = [data.names[j].strip() for j in data[:3]] if data.names else []
    if wanted and all(name in labels for name in wanted[:2]):
        row, column, header = labels.index(wanted[0]), labels.index(wanted[1]), True
    elif width == 2 or (width == data.width and not isinstance(document, Columnar)):
        row, column = (int(data.row > data.column), int(data.row < data.column)) if width == 2 else data[:2]
        cells = [*labels, *[""] * width]
        header = isinstance(document, Columnar) or (is_text(cells[row]) and not is_known(cells[row], cells[column]))
    else:
        raise InputError(f"it must have two columns, or those of the data, but its first row is {labels[:20]}")
    name = wanted[2] if wanted else "value"
    at = (
        labels.index(name) if header and name in labels else data.value if width == data.width and not header else width
    )
    rest = islice(document.rows(), start + header, None)
    if at < width and any(at < len(cells) and _is_given(cells[at], hints) for cells in rest):
        at, name = width, f"fitted {name}"  # Values that are there stay, beside ours.
    return Places(row, column, at, width, start + header, [*first, *[name] * (at == width)] if header else [])


def looks_long(document: Document) -> str | None:
    """The argument that --long would take."""
    head = list(islice(document.rows(), 50))
    if not 3 <= (width := commonest_width(head)) <= MOST_COLUMNS:
        return None
    rows = [row for row in islice(document.rows(), _ROWS_FOR_A_GUESS) if len(row) == width and "".join(row).strip()]
    columns = [_guessed_column(cells) for cells in zip(*rows[1:], strict=True)]
    if not (found := guess_long_form(columns)):
        return None
    names = [rows[0][j].strip() for j in found]
    usable = all(is_text(name) and "," not in name for name in names)
    return ",".join(names if usable else (str(j + 1) for j in found))


def _guessed_column(cells: tuple[str, ...]) -> Array:
    numbers = {cell: parse(cell, "," if "," in cell else ".") for cell in set(cells)}
    if 2 * sum(number is None for number in numbers.values()) > len(numbers):
        return np.unique(np.array(cells, dtype=object), return_inverse=True)[1]
    return np.array([numbers[cell] for cell in cells], dtype=float)


def _is_given(cell: str, hints: Hints) -> bool:
    return not hints.is_gap(cell) and not math.isnan(parse(cell, ".") or 0.0)


def _first_row(document: Document, hints: Hints) -> tuple[int, Row, int]:
    """Its number, its cells, and the table's width."""
    skipped = hints.skip_rows or 0
    head = list(islice(document.rows(), skipped, skipped + _SNIFFED_ROWS))
    width = commonest_width(head)
    for number, row in enumerate(head, skipped):
        filled = sum(bool(cell.strip()) for cell in row)
        if filled > 1 and not (row[0].startswith(("#", "%")) and len(row) != width):
            return number, row, max(width, len(row)) if len(row) == width + 1 else width
    raise InputError("it holds no table of two or more columns; see --delimiter")
