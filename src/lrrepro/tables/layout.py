"""Where a table's numbers lie among its titles, labels and blank lines."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from lrrepro.errors import InputError
from lrrepro.tables.cells import Rows
from lrrepro.tables.notation import is_gap, is_text

_SNIFFED_ROWS = 100


@dataclass(frozen=True)
class Layout:
    """`header` and `body` count the file's rows from 0, and `columns` its columns. `texts` are those of text."""

    header: int | None
    body: list[int]
    row_labels: bool
    columns: list[int]
    texts: tuple[int, ...] = ()


def find_layout(rows: Rows, skip_rows: int | None, header: bool | None, row_labels: bool | None) -> Layout:
    if skip_rows is not None and skip_rows < 0:
        raise InputError(f"--skip-rows must be at least 0, not {skip_rows}")
    lines = [i for i in range(skip_rows or 0, len(rows)) if len(rows[i]) > 1 or "".join(rows[i]).strip()]
    if not any(cell.strip() for i in lines for cell in rows[i]):
        raise InputError("it holds no table")
    width = Counter(len(rows[i]) for i in reversed(lines)).most_common(1)[0][0]
    if skip_rows is None:
        lines = lines[_title_length([rows[i] for i in lines], width) :]
    first = rows[lines[0]]
    if len(first) == width - 1 and len(lines) > 1 and header is not False and any(map(is_text, first)):
        first, header, row_labels = ["", *first], True, True  # R writes no corner cell.
    for i in lines:
        if len(first if i == lines[0] else rows[i]) != width:
            raise InputError(
                f"row {i + 1} has {len(rows[i])} cells, but most have {width}; see --delimiter and --skip-rows"
            )
    table = [first, *(rows[i] for i in lines[1:] if "".join(rows[i]).strip())]
    header, row_labels = _find_labels(table, header, row_labels)
    body = [i for i in lines[header:] if not row_labels or "".join(rows[i]).strip()]
    if header and width > 1 and not "".join(rows[i][-1] for i in lines).strip():
        width -= 1  # Each line ends in a delimiter.
    texts = tuple(j for j in range(row_labels, width) if _mostly_text([rows[i][j] for i in body]))
    columns = [j for j in range(row_labels, width) if j not in texts]
    if not columns:
        raise InputError("no column holds mostly numbers; see --delimiter, --decimal and --gap")
    return Layout(lines[0] if header else None, body, row_labels, columns, texts)


def _title_length(rows: Rows, width: int) -> int:
    """A title is text that does not span the table. A spreadsheet pads it with empty cells."""
    length = 0
    for position, row in enumerate(rows[:-1]):
        filled = [cell for cell in row if cell.strip()]
        r_header = len(row) == width - 1 > 1 and not any(map(is_text, rows[position + 1][1:]))
        padded = width > 1 and filled == row[:1] and is_text(row[0])
        if padded or (len(row) != width and any(map(is_text, filled)) and not r_header):
            length = position + 1
        elif filled:
            break
        elif length:
            length = position + 1
    return length


def _find_labels(table: Rows, header: bool | None, row_labels: bool | None) -> tuple[bool, bool]:
    corner, top, side = table[0][0].strip(), table[0][1:], [row[0] for row in table[1:]]
    if len(table) > 1:  # A column of text says nothing of whether its first cell is a label.
        numeric = (j for j in range(1, len(table[0])) if not _mostly_text([row[j] for row in table[1:_SNIFFED_ROWS]]))
        top = [table[0][j] for j in numeric] or top
    if header is None and (_mostly_text(top) or (is_text(corner) and side and not _mostly_text(side))):
        header = True
    if row_labels is None and (_mostly_text(side) or (is_text(corner) and not header)):
        row_labels = True
    if not corner:  # An empty corner beside labels, or between two counts, is how pandas and R write them.
        top_fits, side_fits = header or _counts_up(top), row_labels or _counts_up(side)
        if top_fits and side_fits:
            return header is not False, row_labels is not False
    fractions = any("." in cell or "," in cell for row in table[1:] for cell in row)
    if header is None and _counts_up(top if row_labels else table[0]) and (row_labels or fractions):
        raise InputError(_doubt("row", top if row_labels else table[0], "header"))
    if row_labels is None and _counts_up(side if header else [corner, *side]) and (header or fractions):
        raise InputError(_doubt("column", side if header else [corner, *side], "row-labels"))
    return bool(header), bool(row_labels)


def _mostly_text(cells: list[str]) -> bool:
    present = [cell for cell in cells if not is_gap(cell)]
    return 2 * sum(map(is_text, present)) > len(present)


def _counts_up(cells: list[str]) -> bool:
    """Rising whole numbers, such as years or an index."""
    whole = len(cells) >= 3 and all(cell.strip().isdecimal() for cell in cells)
    return whole and all(int(a) < int(b) for a, b in pairwise(cells))


def _doubt(line: str, cells: list[str], flag: str) -> str:
    return f"the first {line} ({', '.join(cells[:3])}, …) could be labels or data; give --{flag} or --no-{flag}"
