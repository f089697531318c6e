"""A CSV or TSV file, of which only the gaps change."""

import math
from dataclasses import dataclass, replace

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.tables.cells import Dialect, Rows, read_cells
from lrrepro.tables.layout import Layout, find_layout
from lrrepro.tables.notation import detect_decimal, is_gap, is_text, parse, spell
from lrrepro.tables.spreadsheet import as_text


@dataclass(frozen=True)
class Hints:
    """The flags of `lrrepro complete`. What is None is detected."""

    header: bool | None = None
    row_labels: bool | None = None
    skip_rows: int | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None


@dataclass(frozen=True)
class Table:
    rows: Rows
    layout: Layout
    dialect: Dialect
    decimal: str

    @classmethod
    def read(cls, content: bytes, hints: Hints) -> "Table":
        rows, dialect = read_cells(content, hints.encoding, "\t" if hints.delimiter == "tab" else hints.delimiter)
        layout = find_layout(rows, hints.skip_rows, hints.header, hints.row_labels)
        numbers = (cell for i in layout.body for cell in rows[i][layout.row_labels :])
        return cls(rows, layout, dialect, hints.decimal or detect_decimal(numbers))

    @classmethod
    def of(cls, values: Array) -> "Table":
        rows = [["" if math.isnan(value) else repr(value) for value in row] for row in values.tolist()]
        return cls(rows, Layout(None, list(range(len(rows))), False, values.shape[1]), Dialect(), ".")

    @property
    def row_names(self) -> list[str]:
        """The labels, or else the numbers that a spreadsheet shows."""
        return [self.rows[i][0] if self.layout.row_labels else str(i + 1) for i in self.layout.body]

    @property
    def column_names(self) -> list[str]:
        layout = self.layout
        labels = [""] * layout.width if layout.header is None else self.rows[layout.header]
        labels = [""] * (layout.width - len(labels)) + labels  # for a missing corner
        return [label or str(j + 1) for j, label in enumerate(labels)][layout.row_labels : layout.width]

    def values(self) -> Array:
        values = np.empty((len(self.layout.body), self.layout.width - self.layout.row_labels))
        for position, i in enumerate(self.layout.body):
            for j, cell in enumerate(self.rows[i][self.layout.row_labels : self.layout.width]):
                if (value := parse(cell, self.decimal)) is None or math.isinf(value):
                    labels = "" if value else self._label_advice(position, j)
                    where = f"row {i + 1}, column {self.column_names[j]!r}"
                    raise InputError(f"{where} holds {cell!r}, which is neither a finite number nor a gap{labels}")
                values[position, j] = value
        return values

    def filled(self, values: Array, delimiter: str | None) -> bytes:
        """Observed cells keep their spelling, and gaps that `values` does not fill keep theirs."""
        rows = [[as_text(cell) if is_text(cell) else cell for cell in row] for row in self.rows]
        for i, row in zip(self.layout.body, values.tolist(), strict=True):
            for j, value in enumerate(row, self.layout.row_labels):
                if is_gap(rows[i][j]) and not math.isnan(value):
                    rows[i][j] = spell(value, self.decimal)
        return replace(self.dialect, delimiter=delimiter or self.dialect.delimiter).encode(rows)

    def _label_advice(self, row: int, column: int) -> str:
        if row == 0 and self.layout.header is None:
            return "; if the first row holds labels, give --header"
        return "; if the first column holds labels, give --row-labels" if column == 0 == self.layout.row_labels else ""
