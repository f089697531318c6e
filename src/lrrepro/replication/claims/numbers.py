"""Numbers as the report prints them."""

import math

_SMALLEST_PLAIN = 1e-4  # A smaller number is written with an exponent.
_LARGEST_ROUNDED = 100  # From here on, a zero in the third place would pass for a digit.


def format_interval(low: float, high: float) -> str:
    if math.isfinite(low) and math.isfinite(high):
        return f"{format_number(low)} to {format_number(high)}"
    if math.isfinite(low):
        return f"at least {format_number(low)}"
    return f"at most {format_number(high)}" if math.isfinite(high) else "no interval"


def format_estimate(value: float, low: float, high: float) -> str:
    """Give two digits if the interval reaches further than the second one's unit, and otherwise three."""
    if not (_SMALLEST_PLAIN <= abs(value) < _LARGEST_ROUNDED and math.isfinite(high - low)):
        return format_number(value)
    decimals = 1 - math.floor(math.log10(abs(value)))
    is_rough = (high - low) / 2 >= 10.0**-decimals
    return f"{value:.{decimals}f}".replace("-", "−") if is_rough else format_number(value)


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
