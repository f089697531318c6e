"""Draw one pair of axes: our curves or heat map, the published points, and the numbers that the paper prints."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis, XAxis
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from lrrepro.experiment.figures import Panel, Printed
from lrrepro.experiment.published import Curve
from lrrepro.linalg.arrays import Array
from lrrepro.replication.report.looks import Look
from lrrepro.replication.report.traces import Points, Trace, TracedPlot

_INK = "0.1"
_SLOTS_SHARE = 0.8  # of the room between two values of x, in which their series stand side by side
_BOX_SHARE = 0.45  # of a series' slot; the published box stands beside ours
_HEADROOM = 1.15  # above the highest point of an axis that starts at zero
_MOST_LARGE_MARKERS = 30  # A curve that was traced closely gets small ones.
_MARKERS_ON_A_LONG_LINE = 5
_DOTTED: dict[str, Any] = {"linestyle": ":", "linewidth": 1}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_COLOURS = LinearSegmentedColormap.from_list("rate", ["#f4f4f4", "#3d96d1"])  # Black stays legible on all of them.
_IN_THE_LEGEND = {"none recovered": 0.0, "half": 0.5, "all": 1.0}
_MOST_LABELLED = 12  # cells along a side; smaller ones have no room for a number
_LONE_CELL = 0.25  # Its edges lie this share of its place away.


def draw_plot(axes: Axes, traced: TracedPlot) -> dict[str, Artist]:
    """Draw one panel, and return the entries for the legend."""
    panel = traced.plot.axes
    axes.set(xscale="log" if panel.x_log else "linear", yscale="log" if panel.y_log else "linear")
    places = np.unique([point["x"] for trace in traced.traces for point in trace.ours])
    spacing = float(np.diff(places).min()) if len(places) > 1 else 1.0
    slot = _SLOTS_SHARE * spacing / len(traced.traces) if panel.style in ("boxes", "points") else 0.0
    box_width = _BOX_SHARE * slot if panel.style == "boxes" else 0.0
    legend: dict[str, Artist] = {}
    for index, trace in enumerate(traced.traces):
        shift = (index - (len(traced.traces) - 1) / 2) * slot
        if panel.style == "heat maps":
            legend |= draw_heat_map(axes, trace.ours)
        elif trace.ours:
            points = pd.DataFrame(trace.ours)
            points["x"] += shift
            legend[trace.name.series] = _ours(axes, points, trace.look, panel, box_width or spacing)
        legend |= _theirs(axes, trace, shift + box_width)
    legend |= {mark.label: _printed(axes, mark) for mark in traced.plot.printed if len(mark.x)}
    _label(axes, panel)
    return legend


def _ours(axes: Axes, points: pd.DataFrame, look: Look, panel: Panel, bar_width: float) -> Artist:
    if panel.style == "histogram":
        return axes.bar(points.x, points.y, bar_width, color=look.colour, alpha=0.4, linewidth=0)[0]
    if panel.style == "boxes":
        _boxes(axes, points, look, bar_width)
    line = _curve(axes, points, look, joined=panel.style in ("lines", "long lines"))
    if panel.style == "long lines":
        line.set_markevery(list(range(len(points) - 1, -1, -math.ceil(len(points) / _MARKERS_ON_A_LONG_LINE))))
    return line


def _theirs(axes: Axes, trace: Trace, shift: float) -> dict[str, Artist]:
    legend: dict[str, Artist] = {}
    if trace.published:
        line = _published(axes, trace.published, trace.look, shift)
        if not trace.ours:  # No curve of ours leads the eye along these points.
            line.set(markersize=6, **_DOTTED)
        legend[f"{trace.name.series}, published"] = line
    if trace.users:
        line = _published(axes, trace.users, trace.look, shift)
        line.set(markersize=4 if len(trace.users.x) > _MOST_LARGE_MARKERS else 9, **_DOTTED)
        legend[f"{trace.name.series}, published (read by the user)"] = line
    return legend


def _curve(axes: Axes, points: pd.DataFrame, look: Look, *, joined: bool) -> Line2D:
    style: dict[str, Any] = {"marker": look.marker, "markersize": 5, "markeredgewidth": 0.8, "linestyle": "-"}
    if not look.marker:
        style = {"linestyle": "--", "marker": "_" if len(points) == 1 else "", "markersize": 12, "markeredgewidth": 2}
    (line,) = axes.plot(points.x, points.y, color=look.colour, linewidth=1.5 * joined, **style)
    bounded = points[np.isfinite(points.low) & np.isfinite(points.high)]
    if joined and len(bounded) == len(points) > 1:
        limits = axes.dataLim.frozen()
        axes.fill_between(bounded.x, bounded.low, bounded.high, color=look.colour, alpha=0.16, linewidth=0)
        if axes.get_yscale() == "log":  # One very wide interval would flatten all the curves.
            axes.dataLim.set(limits)
    else:
        axes.vlines(bounded.x, bounded.low, bounded.high, color=look.colour, linewidth=1.2)
    return line


def _boxes(axes: Axes, points: pd.DataFrame, look: Look, width: float) -> None:
    height = points.upper_quartile - points.lower_quartile
    axes.vlines(points.x, points.least, points.greatest, color=look.colour, linewidth=0.8)
    axes.bar(points.x, height, width, points.lower_quartile, color=look.colour, alpha=0.45, linewidth=0)
    axes.use_sticky_edges = False


def _published(axes: Axes, curve: Curve, look: Look, shift: float) -> Line2D:
    x = np.array(curve.x) + shift
    if curve.lower_quartile and curve.upper_quartile:
        axes.vlines(x, curve.lower_quartile, curve.upper_quartile, color="0.25", linewidth=1)
    outline: dict[str, Any] = {"markerfacecolor": "none", "markeredgecolor": look.colour, "markeredgewidth": 1.1}
    return axes.plot(x, curve.y, linestyle="", color=look.colour, marker=look.marker or "o", markersize=9, **outline)[0]


def _printed(axes: Axes, mark: Printed) -> Artist:
    if mark.style == "band" and len(mark.x) > 1:
        return axes.fill_between(mark.x, mark.y, mark.upper, facecolor="none", edgecolor="0.45", hatch="///", lw=0.6)
    if mark.style == "band":
        return axes.vlines(mark.x, mark.y, mark.upper, color="0.7", linewidth=8, zorder=1)
    if mark.style == "line" and len(mark.x) > 1:
        return axes.plot(mark.x, mark.y, color=_INK, linestyle=":", linewidth=1.6)[0]
    star: dict[str, Any] = {"marker": "*", "markersize": 15, "markerfacecolor": "none", "markeredgecolor": _INK}
    return axes.plot(mark.x, mark.y, linestyle="", zorder=5, **star)[0]


def _label(axes: Axes, panel: Panel) -> None:
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label)
    axes.set_title(panel.name, fontsize="medium", fontweight="bold", y=1)  # saves a search for room
    if panel.from_zero:
        axes.set_ylim(0, _HEADROOM * axes.dataLim.y1)
    if panel.x_log and math.isclose(*axes.dataLim.intervalx):  # Matplotlib may miss that there is only one value.
        axes.set_autoscalex_on(False)
        axes.set_xlim(axes.dataLim.x0 / 2, axes.dataLim.x0 * 2)
    for axis, (low, high) in ((axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())):
        if axis.get_scale() == "log":
            label_log_axis(axis, low, high)
    if panel.style == "boxes":
        axes.xaxis.set_major_locator(MaxNLocator(steps=[1, 2, 10], integer=True))
    elif not panel.x_log:  # More ticks, or steps of 2.5, would crowd their labels.
        axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    if panel.ticks:
        axes.set_xticks(range(len(panel.ticks)), panel.ticks, fontsize="small")
        axes.set_xlim(-0.5, len(panel.ticks) - 0.5)
        axes.grid(visible=False, axis="x")
        for edge in range(1, len(panel.ticks)):
            axes.axvline(edge - 0.5, color="0.92", linewidth=1, zorder=0)


def label_log_axis(axis: Axis, low: float, high: float) -> None:
    axis.set_major_locator(LogLocator(subs=_labelled_steps(high / low, is_across=isinstance(axis, XAxis))))
    axis.set_major_formatter(_log_tick)
    axis.set_minor_locator(NullLocator())  # The style hides their ticks, which would be costly to make all the same.


def _labelled_steps(span: float, *, is_across: bool) -> tuple[float, ...]:
    """The multiples of each power of ten that get a label, on an axis whose ends differ by the factor `span`."""
    if span > (300 if is_across else 100):
        return (1,)
    if span > 30 and is_across:  # Labels that stand side by side need more room.
        return (1, 3)
    return (1, 2, 5) if span > 6 else (1, 1.5, 2, 3, 4, 5, 7)


def _log_tick(value: float, _: float) -> str:
    if 1e-4 <= value < 1e5:
        return f"{value:g}"
    digits, power = f"{value:.1e}".split("e")
    return f"{float(digits):g}·10{str(int(power)).translate(_SUPERSCRIPTS)}".removeprefix("1·")


def draw_heat_map(axes: Axes, points: Points) -> dict[str, Artist]:
    """Draw points whose `y` is a rate and whose `r` is their row of cells. Return the entries for the legend."""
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
                ground = {"facecolor": _COLOURS(point["y"]), "linewidth": 0, "pad": 1}  # It hides a line behind it.
                axes.text(point["x"], point["r"], f"{point['y']:.0%}", ha="center", va="center", size=7, bbox=ground)
    return {name: Patch(facecolor=_COLOURS(rate), edgecolor="0.7") for name, rate in _IN_THE_LEGEND.items()}


def _edges(centres: Array) -> Array:
    """Put the cells' edges halfway between their centres, which need not be spaced evenly."""
    if len(centres) == 1:
        return centres[0] * np.array([1 - _LONE_CELL, 1 + _LONE_CELL])
    between = (centres[1:] + centres[:-1]) / 2
    return np.array([max(2 * centres[0] - between[0], 0), *between, 2 * centres[-1] - between[-1]])
