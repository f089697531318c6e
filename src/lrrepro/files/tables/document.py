"""What the formats of tables have in common: rows of cells, of which some can be changed."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Self

from lrrepro.errors import InputError

Row = list[str]
Rows = list[Row]
Changes = Callable[[int], dict[int, "Typed"]]  # gives a row's new cells, by column

_BYTES_PER_CELL = {"xlsx": 500, "parquet": 300}
_BYTES_PER_TEXT_CELL, _BYTES_PER_CELL_OF_NEW_WORKBOOK = 200, 750


class Typed(str):
    """A cell whose `value` is known, such as a number or a date of a workbook."""

    __slots__ = ("value",)
    value: Any

    def __new__(cls, text: str, value: Any) -> Self:
        cell = super().__new__(cls, text)
        cell.value = value
        return cell


class Document(ABC):
    """`notes` are what the user should hear about the file. `formulas` are the rows and columns of such cells."""

    cell_count: int  # roughly
    guessed_encoding = ""  # of text whose bytes leave it in doubt

    def __init__(self, format_: str) -> None:
        self.format = format_
        self.notes: list[str] = []
        self.formulas: set[tuple[int, int]] = set()

    def require_known_encoding(self) -> None:
        """For work that a wrong guess would spoil."""
        if guess := self.guessed_encoding:
            advice = f"give --encoding {guess} if that guess is right, or another such as cp1252, or save it as UTF-8"
            raise InputError(f"its bytes do not show its encoding; {advice}")

    @abstractmethod
    def rows(self) -> Iterator[Row]: ...

    @abstractmethod
    def rewritten(self, changes: Changes) -> Iterable[bytes]:
        """The file in its own format, with all else as it was."""


@contextmanager
def refusing_damage(expected: str) -> Iterator[None]:
    """A library can fail on a damaged file in any way."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"it is not {expected}: {error}") from None


def bytes_per_cell(source: str, target: str) -> int:
    """Give the peak memory for a cell between reading one format and writing another."""
    if target == "xlsx" and source != target:
        return _BYTES_PER_CELL_OF_NEW_WORKBOOK
    return _BYTES_PER_CELL.get(source, _BYTES_PER_TEXT_CELL)


def cell_of(value: Any) -> str:
    if value is None or value != value:
        return ""
    return value if isinstance(value, str) else Typed(str(value), value)


def changed(rows: Iterable[Row], changes: Changes) -> Iterator[Row]:
    for i, row in enumerate(rows):
        if change := changes(i):
            row = [change.get(j, row[j] if j < len(row) else "") for j in range(max(len(row), max(change) + 1))]
        yield row


def is_blank(row: Row) -> bool:
    return not "".join(row).strip()


def commonest_width(rows: Rows) -> int:
    widths = Counter(len(row) for row in reversed(rows) if len(row) > 1 or not is_blank(row))
    return widths.most_common(1)[0][0] if widths else 0
