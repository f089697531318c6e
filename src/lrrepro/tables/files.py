"""The file formats of `lrrepro complete`."""

import io
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
from scipy import sparse

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import limits
from lrrepro.measurements.reading import with_gaps
from lrrepro.tables.table import Hints, Table

_FORMATS = {".csv": "csv", ".txt": "csv", ".tsv": "tsv", ".tab": "tsv", ".npy": "npy", ".mtx": "mtx", ".mm": "mtx"}
_COPIES = 6  # of the dense matrix, between reading and writing
_BYTES_PER_CELL = 200  # of a table, whose cells are Python strings


def format_of(path: Path) -> str:
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"{path}: the name must end in one of {', '.join(_FORMATS)}")
    return _FORMATS[path.suffix.lower()]


@dataclass(frozen=True)
class Source:
    """`values` has NaN in its gaps. The rest is what the output keeps of the input's form."""

    values: Array
    format: str
    table: Table | None = None
    single: bool = False
    coordinates: bool = True

    def name(self, axis: int, indices: Array) -> list[str]:
        """Without labels, NumPy counts from 0 and Matrix Market from 1."""
        if self.table is None:
            return [str(index + (self.format == "mtx")) for index in indices]
        names = self.table.column_names if axis else self.table.row_names
        return [names[index] for index in indices]

    def encode(self, filled: Array, format_: str) -> bytes:
        """NumPy's and SciPy's writers can swallow the error of a full disk, so the bytes are made in memory."""
        content = io.BytesIO()
        if format_ == "npy":
            np.save(content, filled.astype(np.float32) if self.single else filled)
        elif format_ == "mtx":
            known = np.nonzero(~np.isnan(filled))
            matrix = sparse.coo_array((filled[known], known), filled.shape) if self.coordinates else filled
            scipy.io.mmwrite(content, matrix, symmetry="general")
        else:
            delimiter = None if format_ == self.format else {"csv": ",", "tsv": "\t"}[format_]
            content.write((self.table or Table.of(self.values)).filled(filled, delimiter))
        return content.getvalue()


def read(path: Path, hints: Hints, output_format: str) -> Source:
    format_ = format_of(path)
    if format_ in ("csv", "tsv"):
        content = _content(path)
        limits.require_memory(_BYTES_PER_CELL * max(map(content.count, (b"\t", b";", b","))), "a table of this size")
        table = Table.read(content, hints)
        return Source(table.values(), format_, table)
    if hints.gap or hints.exclude:
        raise InputError("--gap and --exclude are for CSV and TSV tables")
    try:
        data: Any = np.load(path, mmap_mode="r", allow_pickle=False) if format_ == "npy" else _read_market(path)
        shape, dtype = data.shape, data.dtype
    except InputError:
        raise
    except (ValueError, EOFError, AttributeError) as error:
        raise InputError(f"it is not a readable {path.suffix} file of numbers: {error}") from None
    _require_room(shape, output_format)
    return Source(np.array(with_gaps(data)), format_, None, dtype == np.float32, sparse.issparse(data))


def _content(path: Path) -> bytes:
    limits.require_memory(4 * path.stat().st_size, "a table of this size")
    return path.read_bytes()


def _read_market(path: Path) -> Any:
    path.stat()  # for the usual error if it is missing
    rows, columns, _, _, field, _ = scipy.io.mminfo(path)
    if field == "pattern":
        raise InputError("it lists positions without values")
    _require_room((rows, columns), "mtx")
    return scipy.io.mmread(path, spmatrix=False)


def _require_room(shape: tuple[int, ...], output_format: str) -> None:
    per_cell = _BYTES_PER_CELL if output_format in ("csv", "tsv") else 8 * _COPIES
    advice = "; in Python, lrrepro.complete(data).predict(rows, cols) needs no dense matrix"
    limits.require_memory(per_cell * float(np.prod(shape, dtype=float)), f"filling a matrix of shape {shape}", advice)
