"""Parquet files, through pyarrow. Their types say which columns hold numbers."""

import io
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, zip_longest
from typing import Any

import numpy as np

from lrrepro.errors import InputError
from lrrepro.files.tables.document import Changes, Document, Row, Typed, cell_of, refusing_damage
from lrrepro.files.tables.wide_layout import Hints, Layout
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import frames, limits

try:
    import pyarrow as pa
    import pyarrow.parquet as pq
except ImportError:
    raise InputError("Parquet files need pyarrow: pip install pyarrow") from None

_BYTES_PER_CELL = 32
# Spark, Avro and Iceberg trust their own copy of the schema over the file's.
_STORED_SCHEMAS = (b"org.apache.spark.sql.parquet.row.metadata", b"parquet.avro.schema", b"iceberg.schema")


class Parquet(Document):
    """Its first row holds the names of the columns."""

    def __init__(self, content: bytes) -> None:
        super().__init__("parquet")
        with refusing_damage("a readable .parquet file"):
            file = pq.ParquetFile(pa.BufferReader(content))
            self.cell_count = file.metadata.num_rows * file.metadata.num_columns
            limits.require_memory(_BYTES_PER_CELL * self.cell_count, "a table of this size")
            self._kinds = _kinds(file)
            self.table = file.read(use_threads=False)
            if "INT96" in self._kinds.values():
                self.table = _with_distant_dates(self.table, content)
            self.table.validate(full=True)
            self._metadata = dict(file.metadata.metadata or {})
            self._metadata.pop(b"ARROW:schema", None)  # pyarrow writes it anew.
            self._pandas = self.table.schema.pandas_metadata or {}

    def layout(self, hints: Hints) -> Layout:
        if hints.header is False or hints.skip_rows or (hints.header_rows or 1) > 1:
            raise InputError("a Parquet file names its columns itself; leave out the flags for titles and headers")
        index, schema = self._pandas.get("index_columns", []), self.table.schema
        numeric = [j for j, field in enumerate(schema) if _is_number(field.type) and field.name not in index]
        row_labels = 0 not in numeric if hints.row_labels is None else hints.row_labels
        if not (columns := [j for j in numeric if j >= row_labels]):
            raise InputError("no column has a numeric type")
        texts = tuple(j for j in range(row_labels, len(schema)) if j not in numeric and schema[j].name not in index)
        return Layout(0, list(range(1, len(self.table) + 1)), 0 if row_labels else None, columns, texts)

    def numbers(self, column: int, hints: Hints) -> Array:
        stored = self.table.column(column)
        values = frames.column_values(self.table.field(column).name, stored)
        return np.where(np.isin(values, frames.as_stored(hints.markers, stored)), np.nan, values)

    def rows(self) -> Iterator[Row]:
        yield self.table.column_names
        for batch in self.table.to_batches(10_000):
            yield from map(list, zip(*map(_cells, batch.columns), strict=True))

    def with_index(self, rows: Iterable[Row]) -> Iterable[Row]:
        """Put the labels first that pandas keeps only as a range in the metadata."""
        for index in self._pandas.get("index_columns", []):
            if isinstance(index, dict) and index.get("kind") == "range":
                labels = range(index["start"], index["stop"], index["step"])
                if len(labels) == len(self.table) and (index["name"] or labels != range(len(labels))):
                    column = map(cell_of, chain([index["name"]], labels))
                    return ([label, *row] for label, row in zip(column, rows, strict=True))
        return rows

    def rewritten(self, changes: Changes) -> list[bytes]:
        table = self.table
        by_column = defaultdict[int, dict[int, Any]](dict)
        for i in range(len(table) + 1):
            for j, cell in changes(i).items():
                by_column[j][i - 1] = cell.value
        for j, new in sorted(by_column.items()):
            if j == table.num_columns:
                table = table.append_column(new.pop(-1), pa.nulls(len(table), pa.float64()))
            column = self._filled(table.field(j).name, table.column(j), new)
            table = table.set_column(j, table.field(j).with_type(column.type), column)
        # pyarrow writes either all times as INT96, or none.
        as_int96 = "INT96" in self._kinds.values() and "TIMESTAMP" not in self._kinds.values()
        table = table.replace_schema_metadata(self._metadata_for(table.schema))
        content = _saved(table, use_deprecated_int96_timestamps=as_int96)
        for path, kind in _kinds(pq.ParquetFile(pa.BufferReader(content[0]))).items():
            if self._kinds.get(path, kind) != kind:
                self.notes.append(f"the type of column {path!r} changed from {self._kinds[path]} to {kind}")
        return content

    def _filled(self, name: str, column: Any, new: dict[int, float]) -> Any:
        """Keep the column's type. Only integers become floats, unless a schema or a large value ties them."""
        fills = np.array(list(new.values()), float)
        order = np.arange(len(column))
        order[list(new)] = len(column) + np.arange(len(new))
        kept = column.filter(order < len(column)).drop_null()
        kind = column.type if len(kept) or pa.types.is_floating(column.type) else pa.float64()
        if pa.types.is_integer(kind):
            is_large = np.abs(kept.to_numpy().astype(float)).max() >= frames.LARGEST_WHOLE_FLOAT
            if is_large or self._metadata.keys() & _STORED_SCHEMAS:
                fills = fills.round()
            else:
                kind = pa.float64()
        if not pa.types.is_floating(kind):
            self.notes.append(f"the fills of column {name!r} are rounded to its type, {kind}")
        try:
            parts = [*column.cast(kind, safe=False).chunks, pa.array(fills).cast(kind)]
        except pa.ArrowInvalid:
            raise InputError(f"a fill does not fit column {name!r} of the type {kind}; see --bounds") from None
        return pa.chunked_array(parts).take(order)

    def _metadata_for(self, schema: Any) -> dict[bytes, bytes]:
        """Describe the changed columns anew for pandas, and drop the schemas of others that no longer hold."""
        metadata = dict(self._metadata)
        changed = {new.name for old, new in zip_longest(self.table.schema, schema) if old is None or old != new}
        described = [column for column in self._pandas.get("columns", []) if column.get("field_name") in changed]
        for column in described:
            column.update(pandas_type="float64", numpy_type="float64", metadata=None)
            metadata[b"pandas"] = json.dumps(self._pandas).encode()
        for key in _STORED_SCHEMAS:
            if changed and metadata.pop(key, None):
                self.notes.append(f"the output lacks the metadata {key.decode()}, which no longer describes it")
        return metadata


def write_parquet(names: Row, rows: Iterable[Row]) -> list[bytes]:
    columns = [_column(cells) for cells in zip_longest(*rows, fillvalue="")]
    names = [str(name or j + 1) for j, name in enumerate([*names, *[""] * len(columns)][: len(columns)])]
    if repeated := [name for name, count in Counter(names).items() if count > 1]:
        raise InputError(f"two columns have the label {repeated[0]!r}, which a Parquet file does not allow")
    return _saved(pa.table(columns, names))


def _is_number(kind: Any) -> bool:
    return pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind)


def _cells(column: Any) -> Iterator[str]:
    try:
        return map(cell_of, column.to_pylist())
    except (pa.ArrowException, ValueError, OverflowError):  # such as a date beyond Python's
        return map(cell_of, column.cast(pa.string()).to_pylist())


def _kinds(file: Any) -> dict[str, str]:
    """Name each column's type as the Parquet format does."""
    logical = ((column, column.logical_type.type) for column in file.schema)
    return {column.path: column.physical_type if kind in ("NONE", "INT") else kind for column, kind in logical}


def _with_distant_dates(table: Any, content: bytes) -> Any:
    """INT96 holds any day. pyarrow's nanoseconds reach only from 1677 to 2262, and wrap around beyond."""
    coarse = pq.ParquetFile(pa.BufferReader(content), coerce_int96_timestamp_unit="us").read(use_threads=False)
    for j, (field, column) in enumerate(zip(table.schema, coarse.columns, strict=True)):
        try:
            column.cast(field.type)
        except pa.ArrowInvalid:
            if not column.cast(field.type, safe=False).equals(table.column(j)):
                raise InputError(f"column {field.name!r} has both nanoseconds and distant dates; round them") from None
            table = table.set_column(j, coarse.field(j), column)
    return table


def _column(cells: tuple[str, ...]) -> Any:
    if all(isinstance(cell, Typed) or not cell for cell in cells):
        try:
            return pa.array([cell.value if isinstance(cell, Typed) else None for cell in cells])
        except (pa.ArrowException, OverflowError):
            pass  # As text, no value changes.
    return pa.array([str(cell) or None for cell in cells], pa.string())


def _saved(table: Any, **options: bool) -> list[bytes]:
    pq.write_table(table, content := io.BytesIO(), **options)
    return [content.getvalue()]
