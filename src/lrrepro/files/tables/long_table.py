"""A table of one entry a line. It is read as a stream, and only three numbers are kept for each line."""

import math
from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice

import numpy as np
import pandas as pd

from lrrepro.errors import InputError
from lrrepro.files.tables import formats
from lrrepro.files.tables.document import Document, Typed, changed, is_blank
from lrrepro.files.tables.labels import label_of
from lrrepro.files.tables.long_layout import SNIFFED_LINES, Places, is_aside
from lrrepro.files.tables.notation import Unit, ambiguous_mark, is_text, parse, spell, typed, unit_of
from lrrepro.files.tables.wide_layout import Columnar, Hints
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import limits
from lrrepro.measurements.long_form import LongForm

FORM = LongForm("row", "column", "value")

_BYTES_PER_LINE = 200
_REMEMBERED_VALUES = 10_000


@dataclass(frozen=True)
class LongTable:
    """`frame` has the columns of FORM, and the file's row of each entry as its index. `asides` hold no entry."""

    document: Document
    places: Places
    frame: pd.DataFrame
    asides: list[int]
    decimal: str
    unit: Unit

    @classmethod
    def read(cls, document: Document, places: Places, hints: Hints) -> "LongTable":
        limits.require_memory(_BYTES_PER_LINE * document.cell_count / places.width, "a table of this length")
        unwanted = set(map(label_of, hints.exclude))
        if isinstance(document, Columnar):
            return cls(document, places, _without(unwanted, _typed_frame(document, places, hints)), [], ".", Unit())
        head = islice(document.rows(), places.start, places.start + SNIFFED_LINES)
        cells = [row[places.value] for row in head if places.value < min(len(row), places.width)]
        decimal = formats.decimal_mark(document, [cells], hints)
        unit = next((unit for cell in cells if (unit := unit_of(cell)).sign), Unit())
        frame, asides = _streamed_frame(document, places, partial(_value, hints, decimal, unit), unwanted)
        return cls(document, places, _without(unwanted, frame), asides, decimal or ".", unit)

    def written(self, lines: Array, values: Array, format_: str) -> Iterable[bytes]:
        """The table with `values` in the rows `lines`."""
        changes, places = partial(self._change, dict(zip(lines.tolist(), values.tolist(), strict=True))), self.places
        if format_ == self.document.format:
            return self.document.rewritten(changes)
        rows = changed(self.document.rows(), changes)
        if format_ not in formats.TEXTS:
            rows = (row if i < places.start else typed(row, [places.value], self.decimal) for i, row in enumerate(rows))
        if format_ == "parquet":
            asides = set(self.asides)
            rows = (row for i, row in enumerate(rows) if i >= places.start and i not in asides and not is_blank(row))
        return formats.converted(rows, format_, places.names, self.document)

    def _change(self, values: dict[int, float], line: int) -> dict[int, Typed]:
        places = self.places
        if line == places.start - 1 and places.names and places.value == places.width:
            return {places.value - places.cornerless: Typed(places.names[-1], places.names[-1])}
        return {places.value: spell(values[line], self.decimal, self.unit)} if line in values else {}


def without_labels(frame: pd.DataFrame, rows: Iterable[str], columns: Iterable[str]) -> pd.DataFrame:
    return frame[~(frame[FORM.row].isin(rows) | frame[FORM.column].isin(columns))]


def _value(hints: Hints, decimal: str | None, unit: Unit, cell: str) -> float:
    if hints.gap and hints.is_gap(cell, decimal or "."):
        return math.nan
    value = parse(cell, decimal or ".")
    if decimal is None and "," in cell and not is_text(cell):
        raise ambiguous_mark(cell)
    if value is None or math.isinf(value):
        raise InputError(f"{cell[:60]!r} {hints.complaint(cell)}")
    if value == value and value and unit_of(cell).sign != unit.sign:
        raise InputError(f"{cell!r} is not in the unit of the other values")
    return value


def _streamed_frame(
    document: Document, places: Places, read: Callable[[str], float], unwanted: set[str]
) -> tuple[pd.DataFrame, list[int]]:
    at_row, at_column, at_value, width, start, header, _ = places
    shortest = width - (at_value == width - 1)  # A line may end before its blank value.
    row_codes, col_codes = dict[str, int](), dict[str, int]()
    lines, rows, cols, values = array("q"), array("i"), array("i"), array("d")
    remembered = lru_cache(_REMEMBERED_VALUES, typed=True)(read)
    asides = []
    for line, cells in enumerate(islice(document.rows(), start, None), start):
        try:
            if len(cells) != width and (len(cells) < shortest or not is_blank(cells[width:])):
                raise InputError(f"it has {len(cells)} cells, but most rows have {width}")
            row = row_codes.setdefault(cells[at_row], len(row_codes))
            column = col_codes.setdefault(cells[at_column], len(col_codes))
            if not (cells[at_row].strip() and cells[at_column].strip()) or cells == header:
                raise InputError("the label of its row or its column is blank; --exclude leaves a label's lines out")
            values.append(remembered(cells[at_value] if at_value < len(cells) else ""))
        except InputError as error:
            if not is_aside(cells, header) and unwanted.isdisjoint(map(label_of, cells)):
                advice = ". If it holds labels, see --header-rows" * (not lines)
                raise InputError(f"row {line + 1}: {error}{advice}") from None
            if not is_blank(cells):
                asides.append(line)
            continue
        lines.append(line)
        rows.append(row)
        cols.append(column)
    columns = _labels(rows, row_codes), _labels(cols, col_codes), np.asarray(values)
    return pd.DataFrame(dict(zip(FORM, columns, strict=True)), np.asarray(lines), copy=False), asides


def _typed_frame(document: Columnar, places: Places, hints: Hints) -> pd.DataFrame:
    """Labels become text, so that they match those of a file in any format."""
    labels = []
    count = len(document.table)
    for j in places.row, places.column:
        codes, names = pd.factorize(document.table.column(j).to_pandas())
        if (codes < 0).any():
            raise InputError(f"row {np.argmax(codes < 0) + 2}: the label of its row or its column is blank")
        labels.append(_labels(codes, map(str, names)))
    values = document.numbers(places.value, hints) if places.value < places.width else np.full(count, np.nan)
    return pd.DataFrame(dict(zip(FORM, (*labels, values), strict=True)), pd.RangeIndex(1, count + 1), copy=False)


def _labels(codes: Sequence[int], names: Iterable[str]) -> pd.Categorical:
    """Make one label of the names that look the same."""
    merged, labels = pd.factorize(pd.Index(list(map(label_of, names)), dtype=object))
    return pd.Categorical.from_codes(merged.astype(np.int32)[np.asarray(codes)], labels)


def _without(unwanted: set[str], frame: pd.DataFrame) -> pd.DataFrame:
    rows, cols = frame[FORM.row], frame[FORM.column]
    if unknown := sorted(unwanted.difference(rows.cat.categories, cols.cat.categories)):
        raise InputError(f"--exclude names {unknown[0]!r}, which is the label of no row or column")
    return without_labels(frame, unwanted, unwanted) if unwanted else frame
