"""Text that a spreadsheet shows and never runs."""

import re
from typing import Any

_CALLS_AND_REFERENCES = (
    r"[^\W\d][\d.]*\s*\(",  # SUM(, LOG10 (
    r"(?<!\w)(?<!\d\.)[a-z]{1,3}\$?\d+\b",  # A1 or $A$1, but not the end of 1.e5
    r"\b[a-z]{1,3}:\$?[a-z]{1,3}\b",  # A:A
    r"\w\[",  # Table[column]
    r"![\w$']",  # Sheet!name
    r"\|[^|!]*!",  # program|topic!item, by which DDE starts a program
)
# Spreadsheets may drop the spaces, tabs and line ends before a formula.
_FORMULA = re.compile(rf"\s*(?:=|[-+@].*?(?:{'|'.join(_CALLS_AND_REFERENCES)}))", re.IGNORECASE | re.DOTALL)


def is_formula(cell: Any) -> bool:
    """Text such as @user0, +44 20 7946 1234 or +/- is none."""
    return isinstance(cell, str) and bool(_FORMULA.match(cell))


def as_text(cell: Any) -> Any:
    return f"'{cell}" if is_formula(cell) else cell
