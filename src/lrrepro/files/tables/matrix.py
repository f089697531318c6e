"""Files of numbers alone: NumPy's and Matrix Market."""

import io
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from lrrepro.files.tables import formats
from lrrepro.files.tables.document import bytes_per_cell, refusing_damage
from lrrepro.files.tables.market import Market, read_market
from lrrepro.files.tables.notation import spell
from lrrepro.files.tables.wide_layout import Hints
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import frames, limits
from lrrepro.measurements.reading import with_gaps

_BYTES_PER_NUMBER = 80  # with its copies, between reading and writing


@dataclass(frozen=True)
class Matrix:
    """`market` is the Matrix Market file that the values came from, and `stored` the array of a .npy file."""

    values: Array
    market: Market | None = None
    stored: Array | None = None

    @classmethod
    def read(cls, path: Path, output_format: str, hints: Hints) -> "Matrix":
        content = formats.read_bytes(path)
        if formats.format_of(path) == "mtx":
            market = read_market(content, partial(_require_room, output_format), hints)
            return cls(market.values, market)
        with refusing_damage("a readable .npy file of numbers"):
            data = np.lib.format.read_array(io.BytesIO(content))
        _require_room(output_format, data.shape)
        values = with_gaps(data)
        return cls(np.where(np.isin(values, frames.as_stored(hints.markers, data)), np.nan, values), stored=data)

    def names(self, axis: int) -> list[str]:
        """Matrix Market counts from 1, and NumPy from 0."""
        return [str(index + bool(self.market)) for index in range(self.values.shape[axis])]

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
            return (self.market or Market(self.values)).written(filled)
        return formats.converted(([spell(x) if x == x else "" for x in row] for row in filled.tolist()), format_, [])


def _require_room(output_format: str, shape: tuple[int, ...]) -> None:
    per_cell = _BYTES_PER_NUMBER if output_format == "npy" else bytes_per_cell("npy", output_format)
    advice = "; a table of one entry a line needs no dense matrix, with --long"
    limits.require_memory(per_cell * float(np.prod(shape, dtype=float)), f"filling a matrix of shape {shape}", advice)
