"""Parquet files, through pyarrow. Their types say which columns hold numbers."""

import io
import json
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import Any

import numpy as np

from lrrepro.errors import InputError
from lrrepro.measurements import limits
from lrrepro.measurements.frames import LARGEST_WHOLE_FLOAT
from lrrepro.tables.document import Changes, Row, Typed, cell_of
from lrrepro.tables.layout import Hints, Layout

try:
    import pyarrow as pa
    import pyarrow.compute as pc
    import pyarrow.parquet as pq
except ImportError:
    raise InputError("Parquet files need pyarrow: pip install pyarrow") from None

_BYTES_PER_CELL = 32


class Parquet:
    """Its first row holds the names of the columns."""

    format = "parquet"

    def __init__(self, content: bytes) -> None:
        try:
            file = pq.ParquetFile(pa.BufferReader(content))
            self.cell_count = file.metadata.num_rows * file.metadata.num_columns
            limits.require_memory(_BYTES_PER_CELL * self.cell_count, "a table of this size")
            self.table, self.notes = file.read(), list[str]()
            self.table.validate(full=True)
            self._pandas = self.table.schema.pandas_metadata or {}
        except InputError:
            raise
        except (pa.ArrowException, OSError, ValueError) as error:
            raise InputError(f"it is not a readable .parquet file: {error}") from None

    def layout(self, hints: Hints) -> Layout:
        if hints.header is False or hints.skip_rows or (hints.header_rows or 1) > 1:
            raise InputError("a Parquet file names its columns itself; leave out the flags for titles and headers")
        index, schema = self._pandas.get("index_columns", []), self.table.schema
        numeric = [j for j, field in enumerate(schema) if _is_number(field.type) and field.name not in index]
        row_labels = 0 not in numeric if hints.row_labels is None else hints.row_labels
        if not (columns := [j for j in numeric if j >= row_labels]):
            raise InputError("no column has a numeric type")
        texts = tuple(j for j in range(row_labels, len(schema)) if j not in numeric and schema[j].name not in index)
        return Layout(0, list(range(1, len(self.table) + 1)), row_labels, columns, texts)

    def rows(self) -> Iterator[Row]:
        yield self.table.column_names
        for batch in self.table.to_batches(10_000):
            yield from map(list, zip(*map(_cells, batch.columns), strict=True))

    def rewritten(self, changes: Changes) -> list[bytes]:
        table, by_column = self.table, defaultdict[int, dict[int, Any]](dict)
        for i, change in changes:
            for j, cell in change.items():
                by_column[j][i - 1] = cell.value
        for j, new in sorted(by_column.items()):
            if j == table.num_columns:
                table = table.append_column(new.pop(-1), pa.nulls(len(table), pa.float64()))
            column = _filled(table.column(j), new)
            if column.type != table.field(j).type:  # Or pandas would turn it back into the old type.
                for described in self._pandas.get("columns", []):
                    if described.get("field_name") == table.field(j).name:
                        described.update(pandas_type="float64", numpy_type="float64", metadata=None)
            table = table.set_column(j, table.field(j).with_type(column.type), column)
        if self._pandas:
            table = table.replace_schema_metadata(table.schema.metadata | {b"pandas": json.dumps(self._pandas)})
        return _saved(table)


def write_parquet(names: Row, rows: Iterable[Row]) -> list[bytes]:
    columns = [_column(cells) for cells in zip_longest(*rows, fillvalue="")]
    names = [str(name or j + 1) for j, name in enumerate([*names, *[""] * len(columns)][: len(columns)])]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(f"two columns have the label {repeated[0]!r}, which a Parquet file does not allow")
    return _saved(pa.table(columns, names))


def _is_number(kind: Any) -> bool:
    return pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind)


def _cells(column: Any) -> Iterator[str]:
    try:
        return map(cell_of, column.to_pylist())
    except (pa.ArrowException, ValueError, OverflowError):  # such as a date beyond Python's
        return map(cell_of, column.cast(pa.string()).to_pylist())


def _filled(column: Any, new: dict[int, float]) -> Any:
    """Whole numbers become floats, unless that would change one."""
    mask, values = np.zeros(len(column), bool), np.array(list(new.values()), float)
    mask[list(new)] = True
    if pa.types.is_integer(column.type) and np.nanmax(np.abs(column.to_numpy()), initial=0) >= LARGEST_WHOLE_FLOAT:
        values = values.round()
    elif column.type not in (pa.float32(), pa.float64()):
        column = column.cast(pa.float64())
    return pc.replace_with_mask(column.combine_chunks(), mask, pa.array(values).cast(column.type, safe=False))


def _column(cells: tuple[str, ...]) -> Any:
    if all(isinstance(cell, Typed) or not cell for cell in cells):
        try:
            return pa.array([cell.value if isinstance(cell, Typed) else None for cell in cells])
        except (pa.ArrowException, OverflowError):
            pass  # As text, no value changes.
    return pa.array([str(cell) or None for cell in cells], pa.string())


def _saved(table: Any) -> list[bytes]:
    pq.write_table(table, content := io.BytesIO())
    return [content.getvalue()]
