"""The colour and marker of each method, which it keeps in every figure."""

from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_hex, to_rgb


class Look(NamedTuple):
    """The marker tells a method apart without colour. A bound or other reference has none, and is dashed."""

    colour: str
    marker: str

    def shaded(self, shade: float) -> "Look":
        """Towards white for a shade below 0, and towards black above it."""
        colour = np.array(to_rgb(self.colour))
        mixed = colour - 0.45 * shade * (1 - colour) if shade < 0 else colour * (1 - 0.7 * shade)
        return Look(to_hex(tuple(mixed)), self.marker)


_BLUE = "#0072b2"
_RED = "#d55e00"
_GREEN = "#009e73"
_PINK = "#cc79a7"
_ORANGE = "#e69f00"
_SKY = "#56b4e9"
_PURPLE = "#6a3fb5"
_BROWN = "#8c5a2b"
_WINE = "#aa2255"
_OLIVE = "#999933"
_GREY = "#777777"
_BLACK = "#222222"

LOOKS = {
    "SVLS": Look(_BLUE, "o"),
    "SVLS, rank of B": Look(_SKY, "D"),
    "SVLS and descent": Look(_OLIVE, "v"),
    "SVLS alone": Look(_SKY, "D"),
    "SVLS_P": Look(_WINE, "P"),
    "Algorithm 1, true rank": Look(_OLIVE, "<"),
    "Noise on one block": Look(_ORANGE, "P"),
    "Noise over √2": Look(_PURPLE, "s"),
    "Halves averaged": Look(_GREEN, "X"),
    "SVT": Look(_GREEN, "^"),
    "APGL": Look(_PINK, "D"),
    "OptSpace": Look(_RED, "s"),
    "OptSpace, true rank": Look(_BLACK, "P"),
    "OptSpace's formula alone": Look(_GREY, "X"),
    "Before trimming": Look(_GREY, "v"),
    "After trimming": Look(_RED, "^"),
    "After thinning": Look(_BLUE, "o"),
    "After thinning to the fitted cap": Look(_GREEN, "D"),
    "Projected without trimming": Look(_GREY, "v"),
    "Subspace iteration": Look(_OLIVE, "o"),
    "Projected": Look(_OLIVE, "o"),
    "Cleaned": Look(_RED, "D"),
    "Cleaned without the penalty": Look(_SKY, "X"),
    "Conjugate gradients": Look(_SKY, "P"),
    "ALM": Look(_ORANGE, "v"),
    "ALM, slow growth": Look(_GREEN, "D"),
    "Convex program": Look(_GREY, "D"),
    "AOP": Look(_BROWN, "X"),
    "AOP, more rounds": Look(_BLACK, ">"),
    "AOP, where half its trials succeed": Look(_BROWN, ""),
    "SGMCA": Look(_PURPLE, "P"),
    "SGMCA, larger weight": Look(_SKY, "s"),
    "SGMCA, slow growth": Look(_GREEN, "D"),
    "SGMCA, shrunk": Look(_PINK, "o"),
    "SGMCA, ρ of the first round": Look(_BLUE, "^"),
    "SGMCA, sparing thin rows": Look(_GREEN, "<"),
    "SGMCA, best round": Look(_PURPLE, ""),
    "Warm start": Look(_ORANGE, "o"),
    "Loose early rounds": Look(_SKY, "^"),
    "Drop inside ALM": Look(_GREEN, "s"),
    "Adaptive λ": Look(_PINK, "v"),
    "Warm start, loose rounds": Look(_BROWN, "D"),
    "Drop inside ALM, adaptive λ": Look(_BLUE, ">"),
    "The default": Look(_BLACK, "s"),
    "ALS with the structure": Look(_WINE, "o"),
    "ALS without it": Look(_SKY, ">"),
    "Bound with the structure": Look(_WINE, ""),
    "Bound without it": Look(_SKY, ""),
    "With Gauss-Newton steps": Look(_BLACK, "D"),
    "More sweeps instead": Look(_ORANGE, "^"),
    "complete": Look(_BLACK, "o"),
    "complete, robust": Look(_OLIVE, "s"),
    "MatrixIRLS": Look(_BLUE, "X"),
    "R2RILS": Look(_RED, "P"),
    "LRGeomCG": Look(_PURPLE, "D"),
    "Cramér-Rao bound": Look(_BLACK, ""),
    "oracle": Look(_GREY, ""),
}
_SETTING_COLOURS = _BLUE, _ORANGE, _GREEN, _RED, _PURPLE, _SKY, _BLACK, _PINK, _BROWN, _OLIVE, _WINE, _GREY
LOOKS |= {f"Setting {i}": Look(*look) for i, look in enumerate(zip(_SETTING_COLOURS, "os^DvPX<>os^", strict=True))}
_SPARE_COLOURS = ("#e7298a", "#1b1b8f", "#66a61e", "#b2182b", "#00939c")
_SPARE_MARKERS = "*hpd"


def spare_look(index: int) -> Look:
    """For users' solvers, with markers that none of our methods has."""
    return Look(_SPARE_COLOURS[index % len(_SPARE_COLOURS)], _SPARE_MARKERS[index % len(_SPARE_MARKERS)])
