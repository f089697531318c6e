"""Matrices that the truncated SVD knows only by their products."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.pattern import Pattern


class Operator(Protocol):
    @property
    def shape(self) -> tuple[int, int]: ...

    def times(self, block: Array) -> Array: ...

    def transposed_times(self, block: Array) -> Array: ...

    def to_dense(self) -> Array: ...


@dataclass(frozen=True, eq=False)
class Dense:
    matrix: Array

    @property
    def shape(self) -> tuple[int, int]:
        return self.matrix.shape[0], self.matrix.shape[1]

    def times(self, block: Array) -> Array:
        return self.matrix @ block

    def transposed_times(self, block: Array) -> Array:
        return self.matrix.T @ block

    def to_dense(self) -> Array:
        return self.matrix


@dataclass(frozen=True, eq=False)
class Sparse:
    pattern: Pattern
    values: Array

    @property
    def shape(self) -> tuple[int, int]:
        return self.pattern.shape

    def times(self, block: Array) -> Array:
        return self.pattern.multiply(self.values, block)

    def transposed_times(self, block: Array) -> Array:
        return self.pattern.multiply_transposed(self.values, block)

    def to_dense(self) -> Array:
        return self.pattern.to_sparse(self.values).toarray().astype(float, copy=False)


class RoundTrip(NamedTuple):
    """Products of a `PlusLowRank` that are already known: image = matrix @ basis, and back = base.T @ image."""

    image: Array
    back: Array


@dataclass(frozen=True, eq=False)
class PlusLowRank:
    base: Operator
    low_rank: Factored

    @property
    def shape(self) -> tuple[int, int]:
        return self.base.shape

    def times(self, block: Array) -> Array:
        return self.base.times(block) + self.low_rank.left @ (self.low_rank.right.T @ block)

    def transposed_times(self, block: Array) -> Array:
        return self.base.transposed_times(block) + self.low_rank.right @ (self.low_rank.left.T @ block)

    def to_dense(self) -> Array:
        return self.base.to_dense() + self.low_rank.to_dense()
