"""A table whose rows and columns are those of the matrix, and of which only the gaps change."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from lrrepro.errors import InputError
from lrrepro.files.tables import formats
from lrrepro.files.tables.document import Document, Rows, Typed, changed
from lrrepro.files.tables.labels import SNIFFED_ROWS, label_of
from lrrepro.files.tables.matrix import Matrix
from lrrepro.files.tables.notation import Unit, is_spreadsheet_error, is_text, parse, spell, typed, unit_of
from lrrepro.files.tables.wide_layout import Columnar, Hints, Layout, find_layout
from lrrepro.linalg.arrays import Array

_MISREAD_NUMBER = re.compile(r"(?=.*\d)[-\d., ]*[^\0-\x7f][-\d., ]*")  # as a wrong code page shows £5 or 5 €


@dataclass(frozen=True)
class WideTable:
    """`whole` is the layout before --exclude."""

    document: Document
    rows: Rows
    hints: Hints
    whole: Layout
    layout: Layout

    @classmethod
    def read(cls, document: Document, hints: Hints) -> "WideTable":
        rows = list(document.rows())
        # A marker such as ".." must not make its column one of text. One such as 0 may also be a label.
        words = set(filter(is_text, hints.gap))
        cells = [["" if cell.strip() in words else cell for cell in row] for row in rows] if words else rows
        layout = document.layout(hints) if isinstance(document, Columnar) else find_layout(cells, hints)
        if not layout.body:
            raise InputError("it has no observed entry")
        if any(_MISREAD_NUMBER.fullmatch(rows[i][j]) for j in layout.texts for i in layout.body[:SNIFFED_ROWS]):
            document.require_known_encoding()
        table = cls(document, rows, hints, layout, layout)._without(hints.exclude)
        table._units  # noqa: B018  It refuses mixed ones.
        return table

    def names(self, axis: int) -> list[str]:
        """The labels, or else the numbers that a spreadsheet shows."""
        if axis:
            return [self._column_name(j) for j in self.layout.columns]
        return [self._row_name(i) for i in self.layout.body]

    @property
    def has_same_labels_on_both_sides(self) -> bool:
        return None not in (self.layout.header, self.layout.label_column) and self.names(0) == self.names(1)

    @cached_property
    def decimal(self) -> str:
        columns = ([self.rows[i][j] for i in self.layout.body] for j in self.layout.columns)
        return formats.decimal_mark(self.document, columns, self.hints) or "."

    @cached_property
    def values(self) -> Array:
        values = np.empty((len(self.layout.body), len(self.layout.columns)))
        if isinstance(self.document, Columnar):
            for column, j in enumerate(self.layout.columns):
                values[:, column] = self.document.numbers(j, self.hints)[np.array(self.layout.body, int) - 1]
        else:
            for row, i in enumerate(self.layout.body):
                values[row] = [self._number(i, j) for j in self.layout.columns]
        return values

    @cached_property
    def formulas(self) -> Array:
        """Which of the values come from a workbook's formulas."""
        if not (formulas := self.document.formulas):
            return np.zeros(self.values.shape, bool)
        return np.array([[(i, j) in formulas for j in self.layout.columns] for i in self.layout.body])

    def remarks(self) -> dict[str, list[str]]:
        """What the user may not expect, and the rows, columns or cells that it holds for."""
        layout = self.layout
        errors = ((i, j) for i in layout.body for j in layout.columns if is_spreadsheet_error(self.rows[i][j]))
        return {
            "these columns hold text, and stay as they are": [self._column_name(j) for j in layout.texts],
            "these rows under the header count as labels; see --header-rows": [str(i + 1) for i in layout.subheaders],
            "a spreadsheet's error counts as a gap": [self._where(i, j) for i, j in errors],
        }

    def written(self, new: Array, format_: str) -> Iterable[bytes]:
        """The table with the numbers of `new`, except where that is NaN."""
        if format_ in formats.MATRICES:
            return Matrix(self.values).written(new, format_)
        changes = partial(self._change, new, {i: row for row, i in enumerate(self.layout.body)})
        if format_ == self.document.format and np.isnan(new[self.formulas]).all():  # Formulas are never replaced.
            return self.document.rewritten(changes)
        rows, layout = list(changed(self.rows, changes)), self.whole
        if format_ not in formats.TEXTS:
            numeric = set(layout.columns)
            for i in layout.body:
                rows[i] = typed(rows[i], numeric, self.decimal)
            if layout.header is not None and layout.cornerless:
                rows[layout.header] = ["", *rows[layout.header]]
        if format_ == "parquet":
            width = max(*layout.columns, *layout.texts, 0) + 1
            names = [] if layout.header is None else rows[layout.header]
            return formats.converted((rows[i][:width] for i in layout.body), format_, names, self.document)
        return formats.converted(rows, format_, [], self.document)

    def _change(self, new: Array, rows_of_new: dict[int, int], i: int) -> dict[int, Typed]:
        if (row := rows_of_new.get(i)) is None:
            return {}
        by_columns, units = self._units
        cells = enumerate(zip(self.layout.columns, new[row].tolist(), strict=True))
        return {j: spell(x, self.decimal, units[k if by_columns else row]) for k, (j, x) in cells if x == x}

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
                found = {unit_of(self.rows[i][j]): (i, j) for i, j in places}
                if len(signs := list({unit.sign: place for unit, place in found.items()}.values())) > 1:
                    clash = clash or f"{self._where(*signs[0])}, but {self._where(*signs[1])}"
                    break
                units.append(next(iter(found), Unit()))
            else:
                return by_columns, units
        raise InputError(f"{clash}; write them in one unit")

    def _row_name(self, i: int) -> str:
        return str(i + 1) if self.layout.label_column is None else label_of(self.rows[i][self.layout.label_column])

    def _column_name(self, j: int) -> str:
        header = self.layout.header
        at = j - self.layout.cornerless
        return (label_of(self.rows[header][at]) if header is not None and at >= 0 else "") or str(j + 1)

    def _where(self, i: int, j: int) -> str:
        return f"row {i + 1}, column {self._column_name(j)!r} holds {self.rows[i][j][:60]!r}"

    def _without(self, names: Sequence[str]) -> "WideTable":
        layout = self.layout
        unwanted = set(map(label_of, names))
        rows = {i: self._row_name(i) for i in layout.body}
        columns = {j: self._column_name(j) for j in (*layout.columns, *layout.texts)}
        if unknown := sorted(unwanted - {*rows.values(), *columns.values(), *map(self._row_name, layout.subheaders)}):
            raise InputError(f"--exclude names {unknown[0]!r}, which is no row or column of numbers")
        if both := sorted(filter(str.isdecimal, unwanted & {*rows.values()} & {*columns.values()})):
            raise InputError(f"--exclude {both[0]} could mean a row or a column; give one of them another label")
        kept = [j for j in layout.columns if columns[j] not in unwanted]
        return replace(self, layout=replace(layout, body=[i for i in rows if rows[i] not in unwanted], columns=kept))

    def _number(self, i: int, j: int) -> float:
        cell = self.rows[i][j]
        if self.hints.gap and self.hints.is_gap(cell, self.decimal):
            return math.nan
        if (value := parse(cell, self.decimal)) is not None and not math.isinf(value):
            return value
        message = f"{self._where(i, j)}, which {self.hints.complaint(cell)}"
        if i == self.layout.body[0] and self.layout.header is None:
            message += ". If the first row holds labels, give --header"
        elif j == self.layout.columns[0] and self.layout.label_column is None:
            message += ". If the first column holds labels, give --row-labels"
        raise InputError(message)
