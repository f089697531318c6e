"""Numbers as the report prints them."""

import math


def format_interval(low: float, high: float) -> str:
    if math.isfinite(low) and math.isfinite(high):
        return f"{format_number(low)} to {format_number(high)}"
    if math.isfinite(low):
        return f"at least {format_number(low)}"
    return f"at most {format_number(high)}" if math.isfinite(high) else "no interval"


def format_number(value: float) -> str:
    if math.isnan(value):
        return "–"
    text = "∞" if math.isinf(value) else f"{abs(value):.0f}" if 1000 <= abs(value) < 1e6 else f"{abs(value):.3g}"
    if 0.98 < abs(value) < 1:  # Three digits would round such a value to its limit.
        text = f"{abs(value):.4g}"
    return f"−{text}" if value < 0 else text
