"""Draws a rate over two axes as a heat map. Its points have the rate as `y`, and their row of cells as `r`."""

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from lrrepro.linalg.arrays import Array
from lrrepro.replication.report.traces import Points

_COLOURS = LinearSegmentedColormap.from_list("rate", ["#f4f4f4", "#3d96d1"])  # Black stays legible on all of them.
_IN_THE_LEGEND = {"none recovered": 0.0, "half": 0.5, "all": 1.0}
_MOST_LABELLED = 12  # cells along a side; smaller ones have no room for a number
_LONE_CELL = 0.25  # Its edges lie this share of its place away.


def draw_heat_map(axes: Axes, points: Points) -> dict[str, Artist]:
    """Returns the entries for the legend."""
    rates = pd.DataFrame(points).pivot(index="r", columns="x", values="y")
    x_edges = _edges(rates.columns.to_numpy(float))
    y_edges = _edges(rates.index.to_numpy(float))
    axes.pcolormesh(x_edges, y_edges, rates, cmap=_COLOURS, vmin=0, vmax=1, edgecolors="white", linewidth=0.5)
    axes.set(xlim=x_edges[[0, -1]], ylim=y_edges[[0, -1]])
    axes.grid(visible=False)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    if max(rates.shape) <= _MOST_LABELLED:
        axes.set_yticks(rates.index)
        for point in points:
            if 0 < point["y"] < 1:
                axes.text(point["x"], point["r"], f"{point['y']:.0%}", ha="center", va="center", size=7)
    return {name: Patch(facecolor=_COLOURS(rate), edgecolor="0.7") for name, rate in _IN_THE_LEGEND.items()}


def _edges(centres: Array) -> Array:
    """They lie halfway between the centres, which need not be spaced evenly."""
    if len(centres) == 1:
        return centres[0] * np.array([1 - _LONE_CELL, 1 + _LONE_CELL])
    between = (centres[1:] + centres[:-1]) / 2
    return np.array([max(2 * centres[0] - between[0], 0), *between, 2 * centres[-1] - between[-1]])
