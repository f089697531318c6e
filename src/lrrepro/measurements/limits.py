"""Refuse at once what cannot fit in memory, rather than be killed later."""

from collections.abc import Iterator
from contextlib import contextmanager

from lrrepro.errors import InputError
from lrrepro.support.machine import memory_bytes, memory_left_by_ulimit

LONGEST_SIDE = 2**31 - 1
_FACTOR_COPIES = 4  # the fewest that a solver holds at once
_NARROWEST_BLOCK = 8


def require_memory(size: float, what: str, advice: str = "") -> None:
    if size > (granted := min(memory_bytes(), memory_left_by_ulimit())):
        have = f"this process may use {granted / 1e9:,.1f} GB"
        raise InputError(f"{what} needs at least {size / 1e9:,.1f} GB of memory, and {have}{advice}")


@contextmanager
def room_for(numbers: float, what: str) -> Iterator[None]:
    """Refuse work that holds too many numbers at once, also if it turns out to need more than these."""
    require_memory(8 * numbers, what)
    try:
        yield
    except MemoryError as error:
        raise InputError(f"{what} needs more memory than this process may use: {error}") from None


def require_dense(shape: tuple[int, int], copies: int = 1) -> None:
    advice = "; use predict(rows, cols), or the factors left and right"
    require_memory(8 * copies * shape[0] * shape[1], f"a dense {shape[0]} × {shape[1]} result", advice)


def require_factors(shape: tuple[int, int], rank: int | None = None) -> None:
    if max(shape) > LONGEST_SIDE:
        raise InputError(f"data has the shape {shape}, but a side can be at most {LONGEST_SIDE}")
    what = f"fitting a {shape[0]} × {shape[1]} matrix" + (f" at rank {rank}" if rank else "")
    require_memory(8 * _FACTOR_COPIES * sum(shape) * max(rank or 0, _NARROWEST_BLOCK), what)
