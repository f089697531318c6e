"""How a table writes its numbers and its gaps."""

import math
import re
from collections.abc import Iterable

from lrrepro.errors import InputError

_SPACES = " \u00a0\u202f"  # between thousands
_GAPS = {"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "?"}


def _number(decimal: str, thousands: str) -> re.Pattern[str]:
    whole, mark = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{thousands}{_SPACES}]\d{{3}})+)", re.escape(decimal)
    return re.compile(rf"[-+]?(?:(?:{whole}(?:{mark}\d*)?|{mark}\d+)(?:e[-+]?\d+)?|inf|infinity)", re.I | re.ASCII)


_NUMBERS = {".": _number(".", ","), ",": _number(",", ".")}


def is_gap(cell: str) -> bool:
    return cell.strip().lower() in _GAPS


def is_text(cell: str) -> bool:
    """Neither a gap nor a number, by either decimal mark."""
    return not (_NUMBERS["."].fullmatch(cell.strip()) or _NUMBERS[","].fullmatch(cell.strip()) or is_gap(cell))


def detect_decimal(cells: Iterable[str]) -> str:
    evidence, doubtful = {}, None
    for cell in cells:
        if "," in cell or ("." in cell and "." not in evidence):
            marks = [mark for mark, number in _NUMBERS.items() if number.fullmatch(cell.strip())]
            if len(marks) == 1:
                evidence[marks[0]] = cell
            elif marks and "," in cell:
                doubtful = cell
    if len(evidence) > 1:
        raise InputError(f"it mixes decimal marks, as in {evidence['.']!r} and {evidence[',']!r}; see --decimal")
    if doubtful and not evidence:
        raise InputError(f"the comma in {doubtful!r} could mark decimals or thousands; give --decimal , or --decimal .")
    return next(iter(evidence), ".")


def parse(cell: str, decimal: str) -> float | None:
    """NaN for a gap, and None for text."""
    if _NUMBERS[decimal].fullmatch(cell.strip()):
        return float("".join(cell.split()).replace("," if decimal == "." else ".", "").replace(",", "."))
    return math.nan if is_gap(cell) else None


def spell(value: float, decimal: str) -> str:
    return "" if math.isnan(value) else f"{value:.10g}".replace(".", decimal)
