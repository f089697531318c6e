"""A table whose rows and columns are those of the matrix, and of which only the gaps change."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import limits
from lrrepro.tables import files
from lrrepro.tables.document import BYTES_PER_CELL, Changes, Document, Rows, beside_changes, changed
from lrrepro.tables.layout import Columnar, Hints, Layout, find_layout
from lrrepro.tables.matrix import Matrix
from lrrepro.tables.notation import Unit, detect_decimal, is_spreadsheet_error, parse, spell, typed, unit_of


@dataclass(frozen=True)
class Table:
    """`cells` are the file's `rows`, with blanks for the gaps that the user named. `whole` is before --exclude."""

    document: Document
    rows: Rows
    cells: Rows
    whole: Layout
    layout: Layout
    decimal: str = "."

    @classmethod
    def read(cls, document: Document, hints: Hints) -> "Table":
        advice = "; if it has one entry a line, give --long"
        limits.require_memory(BYTES_PER_CELL * document.cell_count, "a table of this size", advice)
        rows = list(document.rows())
        cells = [["" if hints.is_gap(cell) else cell for cell in row] for row in rows] if hints.gap else rows
        layout = document.layout(hints) if isinstance(document, Columnar) else find_layout(cells, hints)
        if not layout.body:
            raise InputError("it has no observed entry")
        table = cls(document, rows, cells, layout, layout)._without(hints.exclude)
        numbers = (cells[i][j] for i in table.layout.body for j in table.layout.columns)
        table = replace(table, decimal=hints.decimal or detect_decimal(numbers) or ".")
        table._units  # noqa: B018  It refuses mixed ones.
        return table

    def names(self, axis: int) -> list[str]:
        """The labels, or else the numbers that a spreadsheet shows."""
        if axis:
            return [self._column_name(j) for j in self.layout.columns]
        return [self.rows[i][0] if self.layout.row_labels else str(i + 1) for i in self.layout.body]

    @property
    def has_same_labels_on_both_sides(self) -> bool:
        return self.layout.header is not None and self.layout.row_labels and self.names(0) == self.names(1)

    @cached_property
    def values(self) -> Array:
        values = np.empty((len(self.layout.body), len(self.layout.columns)))
        for row, i in enumerate(self.layout.body):
            for column, j in enumerate(self.layout.columns):
                if (value := parse(cell := self.cells[i][j], self.decimal)) is None or math.isinf(value):
                    advice = "" if value else self._advice(row, j, cell)
                    raise InputError(f"{self._where(i, j)}, which is neither a finite number nor a gap{advice}")
                values[row, column] = value
        return values

    def remarks(self) -> dict[str, list[str]]:
        """What the user may not expect, and the rows, columns or cells that it holds for."""
        layout = self.layout
        errors = ((i, j) for i in layout.body for j in layout.columns if is_spreadsheet_error(self.cells[i][j]))
        return {
            "these columns hold text, and stay as they are": [self._column_name(j) for j in layout.texts],
            "these rows under the header count as labels; see --header-rows": [str(i + 1) for i in layout.subheaders],
            "a spreadsheet's error counts as a gap": [self._where(i, j) for i, j in errors],
        }

    def written(self, new: Array, format_: str) -> Iterable[bytes]:
        """The table with the numbers of `new`, except where that is NaN."""
        if format_ in files.MATRICES:
            return Matrix.of(self.values).written(new, format_)
        if format_ == self.document.format:
            return self.document.rewritten(self._changes(new))
        rows = [changed(*pair) for pair in beside_changes(self.rows, self._changes(new))]
        layout = self.whole
        if format_ not in files.TEXTS:
            for i in layout.body:
                rows[i] = [typed(cell, self.decimal) if j in self._numeric else cell for j, cell in enumerate(rows[i])]
            if layout.header is not None and layout.cornerless:
                rows[layout.header] = ["", *rows[layout.header]]
        if format_ == "parquet":
            width = max(*layout.columns, *layout.texts, 0) + 1
            names = [] if layout.header is None else rows[layout.header]
            return files.converted((rows[i][:width] for i in layout.body), format_, names)
        return files.converted(rows, format_, [], self.document)

    def _changes(self, new: Array) -> Changes:
        by_columns, units = self._units
        for row, (i, values) in enumerate(zip(self.layout.body, new.tolist(), strict=True)):
            cells = enumerate(zip(self.layout.columns, values, strict=True))
            if change := {j: spell(x, self.decimal, units[k if by_columns else row]) for k, (j, x) in cells if x == x}:
                yield i, change

    @cached_property
    def _numeric(self) -> set[int]:
        return set(self.whole.columns)

    @cached_property
    def _units(self) -> tuple[bool, list[Unit]]:
        """Whether each column has one unit, or else each row, and those units. A zero needs none."""
        counts = (self.values != 0) & ~np.isnan(self.values)
        body, columns, clash = self.layout.body, self.layout.columns, ""
        for by_columns in True, False:
            units = []
            for line, kept in enumerate(counts.T if by_columns else counts):
                places = (
                    (body[k], columns[line]) if by_columns else (body[line], columns[k]) for k in kept.nonzero()[0]
                )
                found = {unit_of(self.cells[i][j]): (i, j) for i, j in places}
                if len(signs := list({unit.sign: place for unit, place in found.items()}.values())) > 1:
                    clash = clash or f"{self._where(*signs[0])}, but {self._where(*signs[1])}"
                    break
                units.append(next(iter(found), Unit()))
            else:
                return by_columns, units
        raise InputError(f"{clash}; write them in one unit")

    def _column_name(self, j: int) -> str:
        labels = [] if self.layout.header is None else [""] * self.layout.cornerless + self.rows[self.layout.header]
        return (labels[j] if labels else "") or str(j + 1)

    def _where(self, i: int, j: int) -> str:
        return f"row {i + 1}, column {self._column_name(j)!r} holds {self.cells[i][j][:60]!r}"

    def _without(self, names: Sequence[str]) -> "Table":
        layout, unwanted = self.layout, {name.strip() for name in names}
        rows = {i: name.strip() for i, name in zip(layout.body, self.names(0), strict=True)}
        columns = {j: self._column_name(j).strip() for j in (*layout.columns, *layout.texts)}
        subheaders = {self.rows[i][0].strip() if layout.row_labels else str(i + 1) for i in layout.subheaders}
        if unknown := sorted(unwanted - {*rows.values(), *columns.values(), *subheaders}):
            raise InputError(f"--exclude names {unknown[0]!r}, which is no row or column of numbers")
        if both := sorted(filter(str.isdecimal, unwanted & {*rows.values()} & {*columns.values()})):
            raise InputError(f"--exclude {both[0]} could mean a row or a column; give one of them another label")
        kept = [j for j in layout.columns if columns[j] not in unwanted]
        return replace(self, layout=replace(layout, body=[i for i in rows if rows[i] not in unwanted], columns=kept))

    def _advice(self, row: int, j: int, cell: str) -> str:
        if cell.startswith("=") and self.document.format == "xlsx":
            return "; this formula has no saved value, so open the workbook in a spreadsheet and save it"
        advice = "; correct it, give --gap if it marks a gap, or --exclude to leave its row or column out"
        if row == 0 and self.layout.header is None:
            return f"{advice}. If the first row holds labels, give --header"
        return advice + ". If the first column holds labels, give --row-labels" * (j == 0)
