"""A CSV or TSV file, of which only the gaps change."""

import math
from collections.abc import Sequence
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
    gap: Sequence[str] = ()
    exclude: Sequence[str] = ()


@dataclass(frozen=True)
class Table:
    """`cells` are the file's `rows`, with blanks for the gaps that the user named."""

    rows: Rows
    cells: Rows
    layout: Layout
    dialect: Dialect
    decimal: str

    @classmethod
    def read(cls, content: bytes, hints: Hints) -> "Table":
        rows, dialect = read_cells(content, hints.encoding, "\t" if hints.delimiter == "tab" else hints.delimiter)
        cells = [["" if cell.strip() in hints.gap else cell for cell in row] for row in rows] if hints.gap else rows
        layout = find_layout(cells, hints.skip_rows, hints.header, hints.row_labels)
        if not layout.body:
            raise InputError("it has no observed entry")
        table = cls(rows, cells, layout, dialect, ".")._without(hints.exclude)
        numbers = (cells[i][j] for i in table.layout.body for j in table.layout.columns)
        return replace(table, decimal=hints.decimal or detect_decimal(numbers))

    @classmethod
    def of(cls, values: Array) -> "Table":
        rows = [["" if math.isnan(value) else repr(value) for value in row] for row in values.tolist()]
        layout = Layout(None, list(range(len(rows))), False, list(range(values.shape[1])))
        return cls(rows, rows, layout, Dialect(), ".")

    @property
    def row_names(self) -> list[str]:
        """The labels, or else the numbers that a spreadsheet shows."""
        return [self.rows[i][0] if self.layout.row_labels else str(i + 1) for i in self.layout.body]

    @property
    def column_names(self) -> list[str]:
        return [self.column_name(j) for j in self.layout.columns]

    def column_name(self, j: int) -> str:
        labels = [] if self.layout.header is None else self.rows[self.layout.header]
        at = j - (len(self.rows[self.layout.body[0]]) - len(labels))  # The corner may be missing.
        return (labels[at] if labels and at >= 0 else "") or str(j + 1)

    def values(self) -> Array:
        values = np.empty((len(self.layout.body), len(self.layout.columns)))
        for row, i in enumerate(self.layout.body):
            for column, j in enumerate(self.layout.columns):
                if (value := parse(cell := self.cells[i][j], self.decimal)) is None or math.isinf(value):
                    advice = "" if value else self._advice(row, j)
                    where = f"row {i + 1}, column {self.column_name(j)!r}"
                    raise InputError(f"{where} holds {cell!r}, which is neither a finite number nor a gap{advice}")
                values[row, column] = value
        return values

    def filled(self, values: Array, delimiter: str | None) -> bytes:
        """Observed cells keep their spelling, and gaps that `values` does not fill keep theirs."""
        rows = [[as_text(cell) if is_text(cell) else cell for cell in row] for row in self.rows]
        for i, row in zip(self.layout.body, values.tolist(), strict=True):
            for j, value in zip(self.layout.columns, row, strict=True):
                if is_gap(self.cells[i][j]) and not math.isnan(value):
                    rows[i][j] = spell(value, self.decimal)
        return replace(self.dialect, delimiter=delimiter or self.dialect.delimiter).encode(rows)

    def _without(self, names: Sequence[str]) -> "Table":
        layout, unwanted = self.layout, {name.strip() for name in names}
        rows = {i: name.strip() for i, name in zip(layout.body, self.row_names, strict=True)}
        columns = {j: self.column_name(j).strip() for j in (*layout.columns, *layout.texts)}
        if unknown := sorted(unwanted - {*rows.values(), *columns.values()}):
            raise InputError(f"--exclude names {unknown[0]!r}, which is no row or column of numbers")
        if both := sorted(filter(str.isdecimal, unwanted & {*rows.values()} & {*columns.values()})):
            raise InputError(f"--exclude {both[0]} could mean a row or a column; give one of them another label")
        kept = [j for j in layout.columns if columns[j] not in unwanted]
        return replace(self, layout=replace(layout, body=[i for i in rows if rows[i] not in unwanted], columns=kept))

    def _advice(self, row: int, j: int) -> str:
        if row == 0 and self.layout.header is None:
            return "; if the first row holds labels, give --header"
        if row == 0:
            return "; for a second row of labels give --skip-rows or --exclude, and for a gap --gap"
        if j == 0:
            return "; if the first column holds labels, give --row-labels"
        return "; give --gap if it marks a gap, or --exclude to leave its row or column out"
