"""How a table writes its numbers and its gaps."""

import math
import re
from collections.abc import Container, Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from lrrepro.errors import InputError
from lrrepro.files.tables.document import Row, Typed

_SPACES = " \u00a0\u202f"
_GAPS = {"", "na", "n/a", "#n/a", "#nv", "<na>", "nan", "-nan", "null", "none", "?", "\\n"}
_SPREADSHEET_ERROR = re.compile(r"#[A-Z][A-Z/0]+[!?]")  # such as #DIV/0!, in any language
_PLAIN = re.compile(r"-?\d+(?:\.\d+)?", re.ASCII)
_CURRENCY = "$€£¥₹"


def _number(decimal: str, thousands: str) -> re.Pattern[str]:
    whole, mark = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{thousands}{_SPACES}'’]\d{{3}})+)", re.escape(decimal)
    digits = rf"(?:{whole}(?:{mark}\d*)?|{mark}\d+)(?:e[-+]?\d+|d[-+]\d+)?|inf|infinity"
    before, after = rf"[{_CURRENCY}][{_SPACES}]?", rf"[{_SPACES}]?[%{_CURRENCY}]"
    pattern = rf"(?P<sign>[-+−])?(?P<before>{before})?(?P<late>(?(sign)|-?))(?P<digits>{digits})(?P<after>{after})?"
    return re.compile(pattern, re.I | re.ASCII)


_NUMBERS = {".": _number(".", ","), ",": _number(",", ".")}
_TO_PYTHON = {
    decimal: str.maketrans(f"{decimal}dD", ".ee", f"{thousands}{_SPACES}'’") for decimal, thousands in (".,", ",.")
}


class Unit(NamedTuple):
    """A currency or percent sign around a number."""

    before: str = ""
    after: str = ""

    @property
    def sign(self) -> str:
        return (self.before + self.after).strip(_SPACES)


def is_spreadsheet_error(cell: str) -> bool:
    return "#" in cell and bool(_SPREADSHEET_ERROR.fullmatch(cell.strip()))


def is_gap(cell: str) -> bool:
    return cell.strip().lower() in _GAPS or is_spreadsheet_error(cell)


def is_text(cell: str) -> bool:
    """Neither a gap nor a number, by either decimal mark."""
    return not (_PLAIN.fullmatch(cell) or is_gap(cell) or _match(cell))


def unit_of(cell: str) -> Unit:
    found = None if _PLAIN.fullmatch(cell) else _match(cell)
    return Unit(found["before"] or "", found["after"] or "") if found else Unit()


def _match(cell: str) -> re.Match[str] | None:
    return _NUMBERS["."].fullmatch(cell.strip()) or _NUMBERS[","].fullmatch(cell.strip())


def detect_decimal(columns: Iterable[Sequence[str]], semicolons: bool) -> str | None:
    """Return None if no cell shows the mark. Files with semicolons come from where a dot may mark thousands."""
    evidence: dict[str, str] = {}
    ambiguous = None
    for column in columns:
        texts = [cell.strip() for cell in column if not isinstance(cell, Typed)]
        has_whole_numbers = any(cell.isdecimal() and cell != "0" for cell in texts)
        for cell in texts:
            if "," in cell or ("." in cell and "." not in evidence):
                marks = [mark for mark, number in _NUMBERS.items() if number.fullmatch(cell)]
                if len(marks) == 1:
                    evidence[marks[0]] = cell
                # A program that pads 2.25 to 2.250 would pad 900 too.
                elif marks and ("," in cell or semicolons or (has_whole_numbers and cell.endswith("0"))):
                    ambiguous = cell
    if len(evidence) > 1:
        raise InputError(f"it mixes decimal marks, as in {evidence['.']!r} and {evidence[',']!r}; see --decimal")
    if ambiguous and not evidence:
        raise ambiguous_mark(ambiguous)
    return next(iter(evidence), None)


def ambiguous_mark(cell: str) -> InputError:
    mark = "comma" if "," in cell else "dot"
    return InputError(f"the {mark} in {cell!r} could mark decimals or thousands; give --decimal , or --decimal .")


def number_in(cell: str, decimal: str = ".") -> float:
    """Read a cell by `decimal`, or else by the other mark. Text is NaN."""
    readings = (parse(cell, mark) for mark in (decimal, *_NUMBERS))
    return next((value for value in readings if value is not None), math.nan)


def parse(cell: str, decimal: str) -> float | None:
    """NaN for a gap, and None for text. 5% is 0.05."""
    if isinstance(cell, Typed):
        decimal = "."
    if decimal == "." and _PLAIN.fullmatch(cell):
        return float(cell)
    if not (found := _NUMBERS[decimal].fullmatch(cell.strip())):
        return math.nan if is_gap(cell) else None
    size = float(found["digits"].translate(_TO_PYTHON[decimal]))
    return (-size if found["late"] or found["sign"] in ("-", "−") else size) / (100 if "%" in cell else 1)


def typed(row: Row, columns: Container[int], decimal: str) -> Row:
    """The numbers in `columns` get their values, for a format that has types."""
    return [_typed(cell, decimal) if j in columns else cell for j, cell in enumerate(row)]


def _typed(cell: str, decimal: str) -> str:
    """Codes such as 007 stay text."""
    if isinstance(cell, Typed) or (value := parse(cell, decimal)) is None or math.isinf(value):
        return cell
    if re.fullmatch(r"-?(0|[1-9][0-9]*)", cell.strip()):
        return Typed(cell, int(cell))
    return "" if math.isnan(value) else cell if re.fullmatch(r"0[0-9]+", cell.strip()) else Typed(cell, value)


def spell(value: float, decimal: str = ".", unit: Unit | None = None) -> Typed:
    """With the fewest digits that give `value` back."""
    before, after = unit or Unit()
    digits = repr(abs(value))
    if "%" in after:
        digits = format(Decimal(digits).scaleb(2), "f")
    digits = digits.removesuffix(".0").replace(".", decimal)
    return Typed(f"{'-' * (value < 0)}{before}{digits}{after}", value)
