"""What the formats of tables have in common: rows of cells, of which some can be changed."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, Protocol, Self, TypeVar

T = TypeVar("T")
Row = list[str]
Rows = list[Row]
Changes = Iterable[tuple[int, dict[int, "Typed"]]]  # new cells by column, for rising rows

BYTES_PER_CELL = 200  # as a Python string, with its copies


class Typed(str):
    """A cell whose `value` is known, such as a number or a date of a workbook."""

    value: Any

    def __new__(cls, text: str, value: Any) -> Self:
        cell = super().__new__(cls, text)
        cell.value = value
        return cell


class Document(Protocol):
    """`notes` are what the user should hear about the file."""

    format: str
    cell_count: int  # roughly
    notes: list[str]

    def rows(self) -> Iterator[Row]: ...

    def rewritten(self, changes: Changes) -> Iterable[bytes]:
        """The file in its own format, with all else as it was."""
        ...


def cell_of(value: Any) -> str:
    if value is None or value != value:
        return ""
    return value if isinstance(value, str) else Typed(str(value), value)


def beside_changes(rows: Iterable[T], changes: Changes) -> Iterator[tuple[T, dict[int, Typed] | None]]:
    pending = iter(changes)
    at, change = next(pending, (-1, None))
    for number, row in enumerate(rows):
        if number == at:
            yield row, change
            at, change = next(pending, (-1, None))
        else:
            yield row, None


def changed(row: Row, change: dict[int, Typed] | None) -> Row:
    if not change:
        return row
    return [change.get(j, row[j] if j < len(row) else "") for j in range(max(len(row), max(change) + 1))]


def commonest_width(rows: Rows) -> int:
    widths = Counter(len(row) for row in reversed(rows) if len(row) > 1 or "".join(row).strip())
    return widths.most_common(1)[0][0] if widths else 0
