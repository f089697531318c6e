"""Where a table's numbers lie among its titles, labels and blank lines."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple, Protocol, runtime_checkable

from lrrepro.errors import InputError
from lrrepro.files.tables import labels
from lrrepro.files.tables.document import Row, Rows, Typed, commonest_width, is_blank
from lrrepro.files.tables.labels import label_of
from lrrepro.files.tables.notation import is_text, number_in
from lrrepro.linalg.arrays import Array

_FLAGGED = re.compile(r"(.*\d|\S+(?=\s))\s*+(?![-−]$)(\D+)")  # such as "20 p", "3.5*" or ": c", but "20-" is negative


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

    @cached_property
    def markers(self) -> set[float]:
        """The gaps that are named as numbers."""
        return {value for value in map(number_in, self.gap) if not math.isnan(value)}

    def is_gap(self, cell: str, decimal: str = ".") -> bool:
        """Say whether the user named it as one. -999 also stands for -999.000."""
        return cell.strip() in self.gap or (bool(self.markers) and number_in(cell, decimal) in self.markers)

    def complaint(self, cell: str) -> str:
        """Say what to do about a cell that should hold a number."""
        found = _FLAGGED.fullmatch(cell.strip())
        if cell.startswith("="):
            advice = "this formula has no saved value, so open the file in a spreadsheet and save it"
        elif found and (self.is_gap(found[1]) or not is_text(found[1])):
            advice = f"remove the {found[2]!r} from it, and the like from other cells"
        else:
            advice = "correct it, or see --gap and --decimal"
        return f"is neither a finite number nor a gap; {advice}. --exclude leaves a row or column out"


class Outline(NamedTuple):
    """The file's rows from the first of the table to the last. `cornerless` says that the first lacks a cell."""

    lines: list[int]
    width: int
    cornerless: bool


@dataclass(frozen=True)
class Layout:
    """Rows and columns count the file's from 0. `header` and `label_column` are None if the table has no such labels.

    `texts` are the columns of text. `subheaders` are further rows of labels, such as units or the header again.
    """

    header: int | None
    body: list[int]
    label_column: int | None
    columns: list[int]
    texts: tuple[int, ...] = ()
    subheaders: tuple[int, ...] = ()
    cornerless: bool = False


@runtime_checkable
class Columnar(Protocol):
    """A document that knows the names and the types of its columns. `table` is pyarrow's."""

    table: Any

    def layout(self, hints: Hints) -> Layout: ...

    def numbers(self, column: int, hints: Hints) -> Array: ...

    def with_index(self, rows: Iterable[Row]) -> Iterable[Row]: ...


def find_outline(rows: Rows, hints: Hints) -> Outline:
    """Leave out the titles above a table, wide or long, and the notes below it."""
    lines = [i for i in range(hints.skip_rows or 0, len(rows)) if len(rows[i]) > 1 or not is_blank(rows[i])]
    if all(is_blank(rows[i]) for i in lines):
        raise InputError("it holds no table")
    width = commonest_width([rows[i] for i in lines])
    if hints.skip_rows is None:
        lines = lines[_title_length([rows[i] for i in lines], width) :]
    while len(lines) > 2 and width > 1 and len(last := rows[lines[-1]]) == 1 and is_text(last[0]):
        lines.pop()
    first, *below = (rows[i] for i in lines)
    if len(first) < width and all(is_blank(row[len(first) :]) for row in below):
        width = len(first)  # Each line but the first ends in a delimiter.
    may_be_header = any(map(is_text, first)) if hints.header is None else hints.header
    return Outline(lines, width, len(first) == width - 1 and may_be_header)


def find_layout(rows: Rows, hints: Hints) -> Layout:
    outline = find_outline(rows, hints)
    left, table = _rectangle(rows, outline)
    top, *lines = table
    filled = [table[top], *(table[i] for i in lines if not is_blank(table[i]))]
    if outline.cornerless:  # as R writes it
        has_header, has_row_labels = True, hints.row_labels is not False
    else:
        has_header, has_row_labels = labels.find_labels(filled, hints.header, hints.row_labels)
    body = [i for i in (lines if has_header else table) if not (has_row_labels and is_blank(table[i]))]
    # A column that lacks even its label is a spacer, or follows a delimiter at the end of each line.
    used = [j for j in range(has_row_labels, len(filled[0])) if not has_header or any(row[j].strip() for row in filled)]
    subheaders = _subheaders(table, body, used, has_row_labels, hints) if has_header else []
    body = sorted(set(body) - set(subheaders))
    numeric = labels.numeric_columns([table[i] for i in body], used)
    if not numeric:
        raise InputError("no column holds mostly numbers; see --delimiter, --decimal and --gap")
    return Layout(
        header=top if has_header else None,
        body=body,
        label_column=left if has_row_labels else None,
        columns=[left + j for j in numeric],
        texts=tuple(left + j for j in sorted(set(used) - set(numeric))),
        subheaders=tuple(subheaders),
        cornerless=outline.cornerless,
    )


def _title_length(rows: Rows, width: int) -> int:
    length = 0
    for position, (row, below) in enumerate(pairwise(rows)):
        if _is_title(row, below, width):
            length = position + 1
        elif not is_blank(row):
            return position if length or _may_have_margins(row) else 0
    return length


def _is_title(row: Row, below: Row, width: int) -> bool:
    """A title is text that does not span the table. A spreadsheet pads it with empty cells."""
    filled = [cell for cell in row if cell.strip()]
    if len(row) >= width and is_blank(row[width:]):
        is_padded = width > 2 or (width == 2 and filled == row[:1])  # An empty corner and one label are a header.
        return is_padded and len(filled) == 1 and is_text(filled[0])
    is_cornerless_header = len(row) == width - 1 > 1 and (is_blank(below) or not all(map(is_text, below[1:])))
    return any(map(is_text, filled)) and not is_cornerless_header


def _may_have_margins(first: Row) -> bool:
    """Among plain numbers in a text file, an empty first row or column is one of gaps."""
    return any(isinstance(cell, Typed) or is_text(cell) for cell in first)


def _rectangle(rows: Rows, outline: Outline) -> tuple[int, dict[int, Row]]:
    """Return the number of empty columns before the table, and its rows without them."""
    lines, width, cornerless = outline
    table = {i: rows[i] for i in lines}
    table[lines[0]] = [""] * cornerless + rows[lines[0]]
    for i, row in table.items():
        if len(row) < width or not is_blank(row[width:]):
            advice = "see --delimiter and --skip-rows"
            raise InputError(f"row {i + 1} has {len(rows[i])} cells, but most have {width}; {advice}")
    left = 0
    while _may_have_margins(table[lines[0]][left:]) and is_blank([row[left] for row in table.values()]):
        left += 1
    return left, {i: row[left:width] for i, row in table.items()}


def _subheaders(table: dict[int, Row], body: list[int], used: list[int], row_labels: bool, hints: Hints) -> list[int]:
    """Find the rows of labels under the header, and further down where two exports were joined."""
    header = next(iter(table.values()))
    sample = [table[i] for i in body[: labels.SNIFFED_ROWS]]
    count = hints.header_rows - 1 if hints.header_rows else labels.count_subheaders(sample, row_labels)
    found = body[:count]
    known = [header, *(table[i] for i in found)]
    numeric = labels.numeric_columns(sample[count:], used)
    for i in body[count:]:
        row = table[i]
        is_copy = any(row[1:] == other[1:] and label_of(row[0]) == label_of(other[0]) for other in known)
        if is_copy and (not hints.header_rows or any(map(is_text, row))):  # Numbers alone may be alike by chance.
            found.append(i)
        elif not hints.header_rows and labels.is_other_header(row, header, numeric):
            advice = f"split the file, or give --header-rows {count + 1} if it is data"
            raise InputError(f"row {i + 1} ({', '.join(row[:3])}, …) looks like the header of another table; {advice}")
    return found
