"""Files of numbers alone: NumPy's and Matrix Market."""

import io
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from lrrepro.errors import InputError
from lrrepro.files.tables import formats
from lrrepro.files.tables.document import bytes_per_cell
from lrrepro.files.tables.market import Market, read_market
from lrrepro.files.tables.notation import spell
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import limits
from lrrepro.measurements.reading import with_gaps

_BYTES_PER_NUMBER = 80  # with its copies, between reading and writing


@dataclass(frozen=True)
class Matrix:
    """`market` holds the values, and the form that a Matrix Market file of them takes. `stored` is a .npy file's."""

    market: Market
    first_index: int = 0
    stored: Array | None = None

    @classmethod
    def of(cls, values: Array) -> "Matrix":
        return cls(Market(values))

    @classmethod
    def read(cls, path: Path, output_format: str) -> "Matrix":
        if formats.format_of(path) == "mtx":
            return cls(read_market(formats.read_bytes(path), partial(_require_room, output_format)), first_index=1)
        try:
            packed = formats.is_compressed(path)
            data = np.load(io.BytesIO(formats.read_bytes(path))) if packed else np.load(path, mmap_mode="r")
            shape = data.shape
        except (InputError, OSError, MemoryError):
            raise
        except Exception as error:  # A damaged header can fail in any way.
            raise InputError(f"it is not a readable .npy file of numbers: {error}") from None
        _require_room(output_format, shape)
        return cls(Market(np.array(with_gaps(data))), stored=data)

    @property
    def values(self) -> Array:
        return self.market.values

    def names(self, axis: int) -> list[str]:
        return [str(index + self.first_index) for index in range(self.values.shape[axis])]

    def written(self, new: Array, format_: str) -> Iterable[bytes]:
        """The matrix with the numbers of `new`, except where that is NaN."""
        kept = np.isnan(new)
        filled = np.where(kept, self.values, new)
        if format_ == "npy":
            if self.stored is not None and (self.stored.dtype.kind == "f" or kept.all()):
                filled = self.stored.copy()
                filled[~kept] = new[~kept]
            np.save(content := io.BytesIO(), filled)
            return [content.getvalue()]
        if format_ == "mtx":
            return self.market.written(filled)
        return formats.converted(([spell(x) if x == x else "" for x in row] for row in filled.tolist()), format_, [])


def _require_room(output_format: str, shape: tuple[int, ...]) -> None:
    per_cell = _BYTES_PER_NUMBER if output_format == "npy" else bytes_per_cell("npy", output_format)
    advice = "; a table of one entry a line needs no dense matrix, with --long"
    limits.require_memory(per_cell * float(np.prod(shape, dtype=float)), f"filling a matrix of shape {shape}", advice)
