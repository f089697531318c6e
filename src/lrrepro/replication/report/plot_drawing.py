"""Draws one pair of axes: our curves, the published ones, and the paper's printed numbers."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis, XAxis
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from lrrepro.replication.claims.published import Curve
from lrrepro.replication.experiment.figures import Panel, Printed
from lrrepro.replication.report.looks import Look
from lrrepro.replication.report.traces import TracedPlot

_INK = "0.1"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def draw_plot(axes: Axes, traced: TracedPlot) -> dict[str, Artist]:
    """Returns the entries for the legend."""
    panel, factor, legend = traced.plot.axes, traced.plot.x_factor, dict[str, Artist]()
    axes.set(xscale="log" if panel.x_log else "linear", yscale="log" if panel.y_log else "linear")
    xs = np.unique(np.concatenate([trace.ours.x for trace in traced.traces])) * factor
    spacing = float(np.diff(xs).min()) if len(xs) > 1 else 1.0
    slot = 0.8 * spacing / len(traced.traces) if panel.kind in ("boxes", "points") else 0.0
    for index, (label, look, ours, theirs) in enumerate(traced.traces):
        shift = (index - (len(traced.traces) - 1) / 2) * slot
        points = ours.assign(x=ours.x * factor + shift)
        if panel.kind == "histogram":
            legend[label] = axes.bar(points.x, points.y, spacing, color=look.colour, linewidth=0)[0]
        elif len(points):
            if panel.kind == "boxes":
                _boxes(axes, points, look, 0.45 * slot)
            legend[label] = _curve(axes, points, look, joined=panel.kind == "lines")
        if theirs:
            x = np.array(theirs.x) * factor + shift + 0.45 * slot * (panel.kind == "boxes")
            legend[f"{label}, published"] = line = _published(axes, x, theirs, look)
            if ours.empty:
                line.set(linestyle=":", linewidth=1, color=look.colour, markersize=6)
    legend |= {mark.label: _printed(axes, mark) for mark in traced.plot.printed if len(mark.x)}
    _label(axes, panel)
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


def _published(axes: Axes, x: np.ndarray, curve: Curve, look: Look) -> Line2D:
    if curve.lower_quartile and curve.upper_quartile:
        axes.vlines(x, curve.lower_quartile, curve.upper_quartile, color="0.25", linewidth=1)
    outline: dict[str, Any] = {"markerfacecolor": "none", "markeredgecolor": look.colour, "markeredgewidth": 1.1}
    return axes.plot(x, curve.y, linestyle="", marker=look.marker, markersize=9, **outline)[0]


def _printed(axes: Axes, mark: Printed) -> Artist:
    if mark.kind == "band" and len(mark.x) > 1:
        return axes.fill_between(mark.x, mark.y, mark.upper, facecolor="none", edgecolor="0.45", hatch="///", lw=0.6)
    if mark.kind == "band":
        return axes.vlines(mark.x, mark.y, mark.upper, color="0.7", linewidth=8, zorder=1)
    if mark.kind == "line" and len(mark.x) > 1:
        return axes.plot(mark.x, mark.y, color=_INK, linestyle=":", linewidth=1.6)[0]
    star: dict[str, Any] = {"marker": "*", "markersize": 15, "markerfacecolor": "none", "markeredgecolor": _INK}
    return axes.plot(mark.x, mark.y, linestyle="", zorder=5, **star)[0]


def _label(axes: Axes, panel: Panel) -> None:
    axes.set(xlabel=panel.x_label, ylabel=panel.y_label)
    axes.set_title(panel.name, fontsize="medium", fontweight="bold", parse_math=False, y=1)  # saves a search for room
    if panel.from_zero:
        axes.set_ylim(0, 1.15 * axes.dataLim.y1)
    for axis, (low, high) in ((axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())):
        if axis.get_scale() == "log":
            label_log_axis(axis, low, high)
    if panel.kind == "boxes":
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
    # Over a short range, powers of ten alone would leave too few labels.
    steps = (1,) if high > 100 * low else (1, 2, 5) if high > 6 * low else (1, 1.5, 2, 3, 4, 5, 7)
    axis.set_major_locator(LogLocator(subs=(1, 3) if isinstance(axis, XAxis) and high > 30 * low else steps))
    if high > 300 * low:
        axis.set_major_locator(LogLocator())
    axis.set_major_formatter(_log_tick)
    axis.set_minor_locator(NullLocator())  # The style hides their ticks, which would be costly to make all the same.


def _log_tick(value: float, _: float) -> str:
    if 1e-4 <= value < 1e5:
        return f"{value:g}"
    digits, power = f"{value:.1e}".split("e")
    return f"{float(digits):g}·10{str(int(power)).translate(_SUPERSCRIPTS)}".removeprefix("1·")
