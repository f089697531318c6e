"""Text that a spreadsheet shows and never runs."""

from typing import Any


def as_text(cell: Any) -> Any:
    """Text that begins like a formula gets a leading apostrophe. Flags such as + or +/- are no formulas."""
    risky = isinstance(cell, str) and cell.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{cell}" if risky and cell.strip("+-/ ") else cell
