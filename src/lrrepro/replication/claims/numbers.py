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
    size = abs(value)
    if math.isinf(size):
        text = "∞"
    elif 1000 <= size < 1e6:  # These read better without an exponent.
        text = f"{size:.0f}"
    elif 0.98 < size < 1:  # Three digits would round such a value to its limit.
        text = f"{size:.4g}"
    else:
        text = f"{size:.3g}"
    return f"−{text}" if value < 0 else text
