"""Read a file in config/curves: points of a paper's figure, as a spreadsheet or WebPlotDigitizer saves them."""

import csv
import io
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import chardet

from lrrepro.replication.config.yaml_files import ConfigError

_DELIMITERS = ",;\t|"
_COLUMNS = ("series", "x", "y", "panel", "figure")
_PANEL_AND_SERIES = " / "  # joins the two in the name of one of WebPlotDigitizer's data sets
_MAY_BE_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}(,\d{3})+")

_Row = tuple[int, list[str]]  # with the number of its line
_Cells = tuple[int, dict[str, str]]  # those of one point, by column


@dataclass(frozen=True)
class UserPoint:
    """`figure` is the name of a follow-up, and is empty for the paper's own figure."""

    line: int
    x: float
    y: float
    series: str = ""
    panel: str = ""
    figure: str = ""


def read_points(path: Path) -> list[UserPoint]:
    try:
        content = path.read_bytes()
        if not (encoding := chardet.detect(content, max_bytes=len(content) + 1)["encoding"]):
            raise UnicodeError
        points = _with_numbers(_cells_of_points(content.decode(encoding)))
    except OSError as error:
        raise ConfigError(f"cannot read {path}: {error.strerror}") from None
    except (UnicodeError, csv.Error):
        raise ConfigError(f"{path} is not text; save it as CSV") from None
    except ValueError as error:
        raise ConfigError(f"{path}: {error}") from None
    if not points:
        raise ConfigError(f"{path} has no points below its header")
    return points


def _cells_of_points(text: str) -> list[_Cells]:
    """The header shows the delimiter. Above it may stand a title, or the names of WebPlotDigitizer's data sets."""
    for delimiter in _DELIMITERS:
        rows = list(_rows(text, delimiter))
        for index, (line, cells) in enumerate(rows):
            header = [cell.strip().casefold() for cell in cells]
            if set(header) == {"x", "y"} and header == ["x", "y"] * (len(header) // 2):
                names = _data_set_names(rows[index - 1][1] if index else [], delimiter)
                if len(names) != len(header) // 2:
                    raise ValueError(f"line {line} needs a column series, or the name of a series above each x")
                return list(_side_by_side(names, rows[index + 1 :]))
            if {"x", "y"} <= set(header):
                return list(_one_to_a_row(header, rows[index:]))
    raise ValueError("no line names the columns; begin the file with series,x,y or series,x,y,panel")


def _rows(text: str, delimiter: str) -> Iterator[_Row]:
    """Yield the rows that are neither empty nor comments, without the empty cells at their ends."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    for cells in reader:
        while cells and not cells[-1].strip():
            cells.pop()
        if cells and not cells[0].startswith("#"):
            yield reader.line_num, cells


def _one_to_a_row(header: list[str], rows: list[_Row]) -> Iterator[_Cells]:
    """`rows` begin with the header, which may come again where files were joined."""
    if repeated := [name for name in _COLUMNS if header.count(name) > 1]:
        raise ValueError(f"line {rows[0][0]} has the column {repeated[0]} twice")
    for line, cells in rows:
        if len(cells) > len(header):
            raise ValueError(f"line {line} has more cells than the header; put a name or number with a comma in quotes")
        if cells != rows[0][1]:
            yield line, {name: cell.strip() for name, cell in zip(header, cells, strict=False) if name in _COLUMNS}


def _data_set_names(cells: list[str], delimiter: str) -> list[str]:
    """An empty cell follows each name. A name that holds the delimiter may lack its quotes."""
    runs = groupby(cells, key=lambda cell: bool(cell.strip()))
    return [f"{delimiter} ".join(parts) for is_name, parts in runs if is_name]


def _side_by_side(names: list[str], rows: list[_Row]) -> Iterator[_Cells]:
    """WebPlotDigitizer's export of all data sets, each of which has a column X and a column Y."""
    for line, cells in rows:
        if len(cells) > 2 * len(names):
            raise ValueError(f"line {line} has more cells than the header")
        for name, start in zip(names, range(0, len(cells), 2), strict=False):
            panel, _, series = name.rpartition(_PANEL_AND_SERIES)
            x, y = (cell.strip() for cell in [*cells, ""][start : start + 2])
            if x or y:
                yield line, {"series": series, "panel": panel, "x": x, "y": y}


def _with_numbers(points: list[_Cells]) -> list[UserPoint]:
    _refuse_doubtful_commas([(line, cells.get(axis, "")) for line, cells in points for axis in "xy"])
    numbered = []
    for line, cells in points:
        x, y = (_number(cells.pop(axis, ""), axis, line) for axis in "xy")
        numbered.append(UserPoint(line, x, y, **cells))
    return numbered


def _refuse_doubtful_commas(numbers: list[tuple[int, str]]) -> None:
    """A comma is the decimal mark only if no number has a point, and some comma cannot be one between thousands."""
    with_comma = [(line, text) for line, text in numbers if "," in text]
    has_points = any("." in text for _, text in numbers)
    if with_comma and (has_points or all(_MAY_BE_THOUSANDS.fullmatch(text) for _, text in with_comma)):
        line, text = with_comma[0]
        raise ValueError(
            f"line {line}: the comma in {text!r} may or may not be a decimal mark; "
            "use one decimal mark throughout, and no separator of thousands"
        )


def _number(text: str, axis: str, line: int) -> float:
    try:
        value = float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(f"line {line}: {axis} must be a plain number, and is {text!r}")
    return value
