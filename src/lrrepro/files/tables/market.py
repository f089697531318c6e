"""Matrix Market files, in the forms that NIST specifies.

SciPy's reader is not used: it reads 1.0D+01 as 1, and a space at the end of a file can crash it.
"""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from lrrepro.errors import InputError
from lrrepro.files.tables.notation import spell
from lrrepro.files.tables.wide_layout import Hints
from lrrepro.linalg.arrays import Array

_SIGNS = {"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}
_REFUSED = {
    "pattern": "it lists positions without values",
    "complex": "it is complex, and only real data can be filled",
}
_BANNER = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "unsigned-integer", *_REFUSED),
    tuple(_SIGNS),
)
_COUNT = re.compile(r"\+?\d{1,18}", re.ASCII)
# Fortran writes D for E, and leaves the letter out before an exponent of three digits.
_REAL = re.compile(r"([-+]?(?:\d++\.?\d*+|\.\d+))(?:[edq]([-+]?\d+)|([-+]\d{3}))?", re.I | re.ASCII)
_PORTABLE = re.compile(r"-?[\d.]+(e[-+]?\d+)?", re.I)  # Other spellings are not passed on, since SciPy misreads them.


@dataclass
class Market:
    """`symmetry` is the sign that an entry's mirror image has, or 0. `spellings` are those of the observed values."""

    values: Array
    coordinates: bool = True
    symmetry: int = 0
    comments: list[str] = field(default_factory=list)
    spellings: dict[tuple[int, int], str] = field(default_factory=dict)
    end: str = "\n"

    def written(self, filled: Array) -> Iterator[bytes]:
        rows, cols = _stored(filled.shape, self.symmetry)
        if self.coordinates:
            known = ~np.isnan(filled[rows, cols])
            rows, cols = rows[known], cols[known]
        symmetry = next(name for name, sign in _SIGNS.items() if sign == self.symmetry)
        banner = f"%%MatrixMarket matrix {'coordinate' if self.coordinates else 'array'} real {symmetry}"
        size = " ".join(map(str, [*filled.shape, *[len(rows)] * self.coordinates]))
        yield self.end.join([banner, *self.comments, size, ""]).encode("latin-1")
        for i, j, value, old in zip(
            *(part.tolist() for part in (rows, cols, filled[rows, cols], self.values[rows, cols])), strict=True
        ):
            text = (value == old and self.spellings.get((i, j))) or spell(value)
            yield (f"{i + 1} {j + 1} {text}{self.end}" if self.coordinates else text + self.end).encode()


def read_market(content: bytes, require_room: Callable[[tuple[int, int]], None], hints: Hints) -> Market:
    lines = enumerate((line.decode("latin-1") for line in content.removeprefix(b"\xef\xbb\xbf").splitlines()), 1)
    coordinates, whole, symmetry = _banner(next(lines, (1, ""))[1])
    comments: list[str] = []

    def records() -> Iterator[tuple[int, list[str]]]:
        for number, line in lines:
            if line.lstrip().startswith("%"):
                comments.append(line)
            elif words := line.split():
                yield number, words

    remaining = records()
    number, words = next(remaining, (2, []))
    if len(words) != 2 + coordinates or not all(map(_COUNT.fullmatch, words)):
        raise _fault(
            number, f"it must give the numbers of rows{', columns and entries' if coordinates else ' and columns'}"
        )
    shape = int(words[0]), int(words[1])
    if 0 in shape or (symmetry and shape[0] != shape[1]):
        raise _fault(number, f"a matrix of this kind cannot have the shape {shape}")
    require_room(shape)
    end = re.search(rb"\r\n|\r|\n|$", content)
    market = Market(np.full(shape, np.nan), coordinates, symmetry, comments, end=(end and end[0].decode()) or "\n")
    order = None if coordinates else _stored(shape, symmetry)
    expected, count = int(words[2]) if order is None else len(order[0]), 0
    for count, (number, words) in enumerate(remaining, 1):
        if count > expected:
            raise _fault(number, f"there are more entries than the {expected} that its size calls for")
        if len(words) != 1 + 2 * coordinates:
            raise _fault(number, f"it must hold {'a row, a column and a value' if coordinates else 'one value'}")
        i, j = _position(number, words, shape) if order is None else (int(part[count - 1]) for part in order)
        if words[-1].lower().lstrip("+-") not in ("nan", "na") and not hints.is_gap(words[-1]):
            _enter(market, number, i, j, words[-1], whole)
    if count < expected:
        raise _fault(number, f"the file ends after {count} of {expected} entries")
    if symmetry < 0:
        np.fill_diagonal(market.values, 0.0)
    return market


def _banner(line: str) -> tuple[bool, bool, int]:
    words = line.lower().split()
    if len(words) < 5 or words[0] not in ("%%matrixmarket", "%matrixmarket"):
        raise InputError("it is not a readable .mtx file: line 1 must be like %%MatrixMarket matrix array real general")
    for word, choices in zip(words[1:], _BANNER, strict=False):
        if word not in choices:
            raise _fault(1, f"it has {word!r} in place of {' or '.join(choices)}")
    if words[3] in _REFUSED:
        raise _fault(1, _REFUSED[words[3]])
    return words[2] == "coordinate", "integer" in words[3], _SIGNS[words[4]]


def _position(number: int, words: list[str], shape: tuple[int, int]) -> tuple[int, int]:
    for kind, word, length in zip(("row", "column"), words, shape, strict=False):
        if not (_COUNT.fullmatch(word) and 1 <= int(word) <= length):
            raise _fault(number, f"the {kind} must be a whole number from 1 to {length}, not {word[:40]!r}")
    return int(words[0]) - 1, int(words[1]) - 1


def _enter(market: Market, number: int, i: int, j: int, word: str, whole: bool) -> None:
    found = _REAL.fullmatch(word)
    value = float(f"{found[1]}e{found[2] or found[3] or 0}") if found else math.inf
    if math.isinf(value) or (whole and not value.is_integer()):
        raise _fault(number, f"{word[:40]!r} is not a finite {'whole ' * whole}number")
    if market.symmetry < 0 and i == j and value:
        raise _fault(number, "a skew-symmetric matrix has zeros on its diagonal")
    if not math.isnan(old := market.values[i, j]) and old != value:
        raise _fault(number, f"position ({i + 1}, {j + 1}) is given twice, as {old} and as {value}")
    market.values[i, j] = value
    if market.symmetry:
        market.values[j, i] = market.symmetry * value
    if _PORTABLE.fullmatch(word):
        market.spellings[i, j] = word


def _stored(shape: tuple[int, ...], symmetry: int) -> tuple[Array, Array]:
    """The positions that a file lists, column by column."""
    cols, rows = np.triu_indices(shape[0], int(symmetry < 0)) if symmetry else np.indices(shape[::-1]).reshape(2, -1)
    return rows, cols


def _fault(number: int, reason: str) -> InputError:
    return InputError(f"line {number}: {reason}")
