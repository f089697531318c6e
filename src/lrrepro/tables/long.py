"""A table of one entry a line. It is read as a stream, and only three numbers are kept for each line."""

import math
from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import frames, limits
from lrrepro.measurements.long_form import LongForm
from lrrepro.tables import files
from lrrepro.tables.document import Changes, Document, Row, Typed, beside_changes, changed
from lrrepro.tables.layout import Columnar, Hints
from lrrepro.tables.long_layout import Places
from lrrepro.tables.notation import Unit, detect_decimal, is_text, parse, spell, typed, unit_of

FORM = LongForm("row", "column", "value")

_SNIFFED_ROWS = 1000
_BYTES_PER_LINE = 200
_REMEMBERED_VALUES = 10_000


@dataclass(frozen=True)
class LongTable:
    """`frame` has the columns of FORM, and the file's row of each entry as its index."""

    document: Document
    places: Places
    frame: pd.DataFrame
    decimal: str
    unit: Unit

    @classmethod
    def read(cls, document: Document, places: Places, hints: Hints) -> "LongTable":
        limits.require_memory(_BYTES_PER_LINE * document.cell_count / places.width, "a table of this length")
        if isinstance(document, Columnar):
            return cls(document, places, _typed_frame(document.table, places, hints), ".", Unit())
        head = islice(document.rows(), places.start, places.start + _SNIFFED_ROWS)
        cells = [row[places.value] for row in head if places.value < min(len(row), places.width)]
        decimal = hints.decimal or detect_decimal(cells)
        unit = next((unit for cell in cells if (unit := unit_of(cell)).sign), Unit())
        frame = _streamed_frame(document, places, _value_reader(hints, decimal, unit))
        return cls(document, places, frame, decimal or ".", unit)

    def written(self, lines: Array, values: Array, format_: str) -> Iterable[bytes]:
        """The table with `values` in the rows `lines`."""
        changes, places = self._changes(lines, values), self.places
        if format_ == self.document.format:
            return self.document.rewritten(changes)
        rows: Iterable[Row] = (changed(*pair) for pair in beside_changes(self.document.rows(), changes))
        if format_ not in files.TEXTS:
            rows = (
                [
                    typed(cell, self.decimal) if j == places.value and i >= places.start else cell
                    for j, cell in enumerate(row)
                ]
                for i, row in enumerate(rows)
            )
        if format_ == "parquet":
            rows = (row for row in islice(rows, places.start, None) if "".join(row).strip())
        return files.converted(rows, format_, places.names, self.document)

    def _changes(self, lines: Array, values: Array) -> Changes:
        places = self.places
        if places.names and places.value == places.width:
            yield places.start - 1, {places.value: Typed(places.names[-1], places.names[-1])}
        for line, value in zip(lines.tolist(), values.tolist(), strict=True):
            yield line, {places.value: spell(value, self.decimal, self.unit)}


def _value_reader(hints: Hints, decimal: str | None, unit: Unit) -> Callable[[str], float]:
    def read(cell: str) -> float:
        if hints.gap and hints.is_gap(cell):
            return math.nan
        value = parse(cell, decimal or ".")
        if decimal is None and "," in cell and not is_text(cell):
            raise InputError(f"the comma in {cell!r} could mark decimals or thousands; give --decimal , or --decimal .")
        if value is None or math.isinf(value):
            raise InputError(f"{cell[:60]!r} is neither a finite number nor a gap; see --gap and --decimal")
        if value == value and value and unit_of(cell).sign != unit.sign:
            raise InputError(f"{cell!r} is not in the unit of the other values")
        return value

    return read


def _streamed_frame(document: Document, places: Places, read: Callable[[str], float]) -> pd.DataFrame:
    at_row, at_column, at_value, width, start, _ = places
    row_codes, col_codes, known = dict[str, int](), dict[str, int](), dict[str, float]()
    lines, rows, cols, values = array("q"), array("i"), array("i"), array("d")
    line = start
    try:
        for line, cells in enumerate(islice(document.rows(), start, None), start):
            if len(cells) != width:
                if not "".join(cells).strip():
                    continue
                if "".join(cells[width:]).strip() or (len(cells) < width and not len(cells) == at_value == width - 1):
                    raise InputError(f"it has {len(cells)} cells, but most rows have {width}")
                cells = [*cells, ""][:width]
            row, column, cell = (
                cells[at_row].strip(),
                cells[at_column].strip(),
                cells[at_value] if at_value < width else "",
            )
            if not (row and column):
                if not "".join(cells).strip():
                    continue
                raise InputError("the label of its row or its column is blank")
            if (value := known.get(cell)) is None:
                value = read(cell)
                if len(known) < _REMEMBERED_VALUES:
                    known[cell] = value
            lines.append(line)
            rows.append(row_codes.setdefault(row, len(row_codes)))
            cols.append(col_codes.setdefault(column, len(col_codes)))
            values.append(value)
    except InputError as error:
        raise InputError(f"row {line + 1}: {error}") from None
    labels = (
        pd.Categorical.from_codes(np.asarray(codes), pd.Index(list(names), dtype=object))
        for codes, names in ((rows, row_codes), (cols, col_codes))
    )
    return pd.DataFrame(dict(zip(FORM, (*labels, np.asarray(values)), strict=True)), np.asarray(lines), copy=False)


def _typed_frame(table: Any, places: Places, hints: Hints) -> pd.DataFrame:
    """From an Arrow table. Labels become text, so that they match those of a file in any format."""
    labels, values = [], np.full(len(table), np.nan)
    for j in places.row, places.column:
        codes, names = pd.factorize(table.column(j).to_pandas())
        if (codes < 0).any():
            raise InputError(f"row {np.argmax(codes < 0) + 2}: the label of its row or its column is blank")
        labels.append(pd.Categorical.from_codes(codes, pd.Index(list(map(str, names)), dtype=object)))
    if places.value < places.width:
        values = np.array(frames.column_values(places.names[places.value], table.column(places.value)))
        values[np.isin(values, np.array([parse(gap, ".") for gap in hints.gap], float))] = np.nan
    return pd.DataFrame(dict(zip(FORM, (*labels, values), strict=True)), pd.RangeIndex(1, len(table) + 1), copy=False)
