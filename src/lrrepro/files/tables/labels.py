"""What tells a row or a column of labels from one of data."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import pairwise
from statistics import median

from lrrepro.errors import InputError
from lrrepro.files.tables.document import Row, Rows
from lrrepro.files.tables.notation import is_gap, is_text, number_in, unit_of

SNIFFED_ROWS = 100
TOTAL = re.compile(r"(?:(?:grand|sub)[ _-]?)?(?:total(?:s|e|es)?|totaal|sum|summe|gesamt|insgesamt):?", re.IGNORECASE)

_YEAR = re.compile(r"\s*(1[89]|2[01])\d\d\s*")
_SHARE_OF_YEARS_IN_DATA = 0.2
_FEWEST_COUNTS = 3
_SHORTEST_AXIS = 4
_UNEVENNESS_OF_AN_AXIS = 0.25  # at most
_EVENER_THAN_DATA = 10  # times


def label_of(cell: str) -> str:
    """Drop what a reader cannot see: spaces, a byte-order mark, and the way an accent is encoded."""
    return unicodedata.normalize("NFC", cell.lstrip("\ufeff").strip())


def find_labels(table: Rows, header: bool | None, row_labels: bool | None) -> tuple[bool, bool]:
    """Say whether the first row, and the first column, hold labels. What the user left as None is detected."""
    sample = table[:SNIFFED_ROWS]
    corner = table[0][0].strip()
    side = [row[0] for row in table[1:]]
    # A column of text says nothing of whether its first cell is a label.
    others = range(1, len(table[0]))
    top, *below = _part(sample, numeric_columns(sample[1:], others) or others)
    corner_heads_numbers = is_text(corner) and side and not mostly_text(side)
    if header is None and (mostly_text(top) or corner_heads_numbers or _alone_has_units(top, below)):
        header = True
    if row_labels is None and (mostly_text(side) or (is_text(corner) and not header)):
        row_labels = True
    if not corner and (header or _counts_up(top)) and (row_labels or _counts_up(side)):  # as pandas and R write them
        return header is not False, row_labels is not False

    # Among whole numbers without any label, some rise by chance.
    has_fractions = any("." in cell or "," in cell for row in table[1:] for cell in row)
    if header is None:
        first, *rest = (top, *below) if row_labels else sample
        if _are_years(first, rest) or _is_axis(first, rest) or (_counts_up(first) and (row_labels or has_fractions)):
            raise _ambiguous("first row", first, "--header or --no-header")
    if row_labels is None:
        column = side if header else [corner, *side]
        rest = list(map(list, zip(*below, strict=True)))
        if _is_axis(column[:SNIFFED_ROWS], rest) or (_counts_up(column) and (header or has_fractions)):
            raise _ambiguous("first column", column, "--row-labels or --no-row-labels")
    return bool(header), bool(row_labels)


def count_subheaders(rows: Rows, row_labels: bool) -> int:
    """Count the rows under the header that hold years, or units or other text and no number."""
    for count, row in enumerate(rows[:-1]):
        cells, *below = _part(rows[count:], numeric_columns(rows[count + 1 :], range(row_labels, len(row))))
        unlabelled = row_labels and row[0].strip().lower() in ("", "year", "unit", "units")
        if _are_years(cells, below):
            if not unlabelled:
                flags = f"--header-rows {count + 2} or --header-rows {count + 1}"
                raise _ambiguous("row under the header", cells, flags)
            continue
        has_numbers = not all(is_text(cell) or is_gap(cell) for cell in cells)
        if has_numbers or sum(map(is_text, cells)) < (1 if unlabelled else 2):
            return count
    return 0


def is_other_header(row: Row, header: Row, columns: Sequence[int]) -> bool:
    """Say whether a row heads a second table: it goes in even steps as the header does, with its label or in years."""
    lines = _part([row, header], columns)
    has_its_label = label_of(row[0]) == label_of(header[0]) and 0 not in columns
    is_like_it = has_its_label or all(_YEAR.fullmatch(cell) for line in lines for cell in line)
    return is_like_it and len(columns) >= _FEWEST_COUNTS and all(_unevenness(line) == 0 for line in lines)


def numeric_columns(rows: Rows, among: Iterable[int]) -> list[int]:
    return [j for j in among if not mostly_text([row[j] for row in rows])]


def mostly_text(cells: Sequence[str]) -> bool:
    present = [cell for cell in cells if not is_gap(cell)]
    return 2 * sum(map(is_text, present)) > len(present)


def _part(rows: Rows, columns: Sequence[int]) -> Rows:
    return [[row[j] for j in columns] for row in rows]


def _alone_has_units(top: Row, below: Rows) -> bool:
    """Labels such as 25%, 50% and 75% stand above plain numbers."""
    has_units = bool(top) and all(unit_of(cell).sign for cell in top)
    return has_units and not any(unit_of(cell).sign for row in below for cell in row)


def _are_years(cells: Row, others: Rows) -> bool:
    """They must also be unlike the other numbers."""
    numbers = [cell for row in others for cell in row if not is_gap(cell) and not is_text(cell)]
    present = [cell for cell in cells if cell.strip()]
    are_rare = sum(bool(_YEAR.fullmatch(cell)) for cell in numbers) < _SHARE_OF_YEARS_IN_DATA * len(numbers)
    return len(present) > 1 and all(map(_YEAR.fullmatch, present)) and are_rare


def _counts_up(cells: Row) -> bool:
    """Years and an index are whole numbers that rise."""
    are_whole = len(cells) >= _FEWEST_COUNTS and all(cell.strip().isdecimal() for cell in cells)
    return are_whole and all(float(a) < float(b) for a, b in pairwise(cells))


def _is_axis(cells: Row, others: Rows) -> bool:
    """Wavelengths and times go in even steps, and the other lines do not."""
    if sum(math.isfinite(number_in(cell)) for cell in cells) < _SHORTEST_AXIS or not others:
        return False
    own = _unevenness(cells)
    return own <= _UNEVENNESS_OF_AN_AXIS and _EVENER_THAN_DATA * own < median(map(_unevenness, others))


def _unevenness(cells: Row) -> float:
    """Give the range of the steps from cell to cell, relative to their mean."""
    points = [(at, value) for at, value in enumerate(map(number_in, cells)) if math.isfinite(value)]
    steps = [(b - a) / (j - i) for (i, a), (j, b) in pairwise(points)]
    return round((max(steps) - min(steps)) * len(steps) / abs(sum(steps)), 6) if sum(steps) else math.inf


def _ambiguous(line: str, cells: Row, flags: str) -> InputError:
    return InputError(f"the {line} ({', '.join(cells[:3])}, …) could be labels or data; give {flags}")
