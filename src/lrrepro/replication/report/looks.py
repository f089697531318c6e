"""The colour and marker of each method, which it keeps in every figure."""

from collections.abc import Collection
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.colors import is_color_like, to_hex, to_rgb
from matplotlib.markers import MarkerStyle

from lrrepro.errors import InputError
from lrrepro.replication.config.overlay import load_overlaid
from lrrepro.replication.config.project import LOOKS_FILE, locate
from lrrepro.replication.config.yaml_files import checked


class Look(NamedTuple):
    """The marker tells a method apart without colour. A bound or other reference has none, and is dashed."""

    colour: str
    marker: str

    def shaded(self, shade: float) -> "Look":
        """Towards white for a shade below 0, and towards black above it."""
        colour = np.array(to_rgb(self.colour))
        mixed = colour - 0.45 * shade * (1 - colour) if shade < 0 else colour * (1 - 0.7 * shade)
        return Look(to_hex(tuple(mixed)), self.marker)


_COLOURS = {  # in the order in which settings take them
    "blue": "#0072b2",
    "orange": "#e69f00",
    "green": "#009e73",
    "red": "#d55e00",
    "purple": "#6a3fb5",
    "sky": "#56b4e9",
    "black": "#222222",
    "pink": "#cc79a7",
    "brown": "#8c5a2b",
    "olive": "#999933",
    "wine": "#aa2255",
    "grey": "#777777",
}
_SETTING_MARKERS = "os^DvPX<>os^"
_SETTINGS = [Look(*pair) for pair in zip(_COLOURS.values(), _SETTING_MARKERS, strict=True)]
_SPARE_COLOURS = "#e7298a", "#1b1b8f", "#66a61e", "#b2182b", "#00939c", "#a6761d", "#7570b3"
_SPARE_MARKERS = "*d<v>^PXphsDo"


def named_looks(root: Path) -> dict[str, Look]:
    file = locate(root, LOOKS_FILE)
    looks = {f"Setting {index}": look for index, look in enumerate(_SETTINGS)}
    for name, pair in checked(dict[str, tuple[str, str]], load_overlaid(root, LOOKS_FILE), file).items():
        looks[name] = look = Look(_COLOURS.get(pair[0], pair[0]), pair[1])
        if not (is_color_like(look.colour) and look.marker in MarkerStyle.markers):
            raise InputError(f"{file}: {name} needs a colour and a marker that Matplotlib knows, not {list(pair)}")
    return looks


def looks_for(methods: list[str], root: Path) -> dict[str, Look]:
    named = named_looks(root)
    looks = {name: named[name] for name in methods if name in named}
    free = cycle([look for look in _SETTINGS if look not in looks.values()] or _SETTINGS)
    return {name: looks.get(name) or next(free) for name in dict.fromkeys(methods)}


def spare_look(index: int, taken: Collection[Look] = ()) -> Look:
    """Return a look for a user's solver. Its marker is none of the `taken` ones, so that it stands out in grey too."""
    markers = [marker for marker in _SPARE_MARKERS if all(marker != look.marker for look in taken)]
    return Look(_SPARE_COLOURS[index % len(_SPARE_COLOURS)], markers[index % len(markers)] if markers else "*")
