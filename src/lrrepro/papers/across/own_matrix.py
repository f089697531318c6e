"""A user's own matrix, which takes the place of the random ones in the phase diagram."""

import hashlib
import io
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored

_FORMATS = "a .npy file, or text with one row a line, commas or spaces between the numbers, and no labels"
_CHECKSUM_LENGTH = 16


@dataclass(frozen=True)
class OwnMatrix:
    """It is kept as its singular value decomposition, with as many components as its rank."""

    checksum: str
    u: Array
    singular_values: Array
    v: Array

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.u), len(self.v)

    @property
    def rank(self) -> int:
        return len(self.singular_values)

    def cut_to(self, rank: int) -> Factored:
        """Return the nearest matrix of this rank, scaled so that its entries have the mean square 1."""
        kept = self.singular_values[:rank] / self.singular_values[0]
        scale = np.sqrt(np.prod(self.shape)) / np.linalg.norm(kept)
        return Factored(scale * self.u[:, :rank] * kept, self.v[:, :rank].copy())


def read_own_matrix(name: str) -> OwnMatrix:
    """The name is relative to the folder of the run. Jupyter starts a notebook somewhere below that."""
    places = [folder / Path(name).expanduser() for folder in (Path.cwd(), *Path.cwd().parents)]
    path = next((place for place in places if place.exists()), places[0])
    try:
        return _decomposed(path.read_bytes())
    except OSError as error:
        raise InputError(f"cannot read the matrix {path}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"cannot use the matrix {path}: {error}") from None


@lru_cache(maxsize=1)
def _decomposed(content: bytes) -> OwnMatrix:
    matrix = _parsed(content)
    if matrix.ndim != 2 or min(matrix.shape) < 2 or matrix.dtype.kind not in "biuf":
        raise InputError(f"it needs real numbers in two or more rows and columns, not {matrix.shape} of {matrix.dtype}")
    if gaps := np.count_nonzero(~np.isfinite(matrix)):
        raise InputError(f"it must be whole, but {gaps} of its entries are not finite; `lrrepro complete` fills gaps")
    u, singular_values, vt = np.linalg.svd(matrix.astype(float), full_matrices=False)
    rank = np.count_nonzero(singular_values > singular_values[0] * max(matrix.shape) * np.finfo(float).eps)
    checksum = hashlib.sha256(content).hexdigest()[:_CHECKSUM_LENGTH]
    return OwnMatrix(checksum, u[:, :rank], singular_values[:rank], vt[:rank].T)


def _parsed(content: bytes) -> Array:
    try:
        if content.startswith(np.lib.format.MAGIC_PREFIX):
            return np.load(io.BytesIO(content), allow_pickle=False)
        text = content.decode("utf-8-sig")
        if not text.strip():
            raise ValueError("it is empty")
        matrix = np.loadtxt(text.splitlines(), delimiter="," if "," in text else None, comments=None, ndmin=2)
    except (ValueError, EOFError) as error:
        raise InputError(f"it must be {_FORMATS}, and have no gaps ({error})") from None
    for name, line in ("row", matrix[0]), ("column", matrix[:, 0]):
        if len(line) > 2 and line[0] in (0, 1) and np.all(np.diff(line) == 1):
            raise InputError(f"its first {name} counts up like labels; remove it, or give a .npy file if it is data")
    return matrix
