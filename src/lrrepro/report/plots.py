"""Draw an experiment's curves over the published values."""

import io
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from lrrepro.claims.published import Curve
from lrrepro.experiments.definition import Findings, Panel

_COLOUR_ORDER = (0, 1, 2, 4, 9, 3, 7, 5, 6, 8)  # the palette's most distinct colours first
_CHARACTERS_PER_INCH = 14  # of legend text; a wider legend would be cut off
_MARKERS = "os^DvP<X>h"


class _Style(NamedTuple):
    """A series has a marker as well as a colour, so that it can be told apart without colour."""

    colour: Any
    marker: str


def draw(found: Findings, published: Sequence[Curve]) -> Figure:
    panels, curves = found.panels, pd.DataFrame(found.points)
    names = list(dict.fromkeys([*curves.series, *(curve.series for curve in published)]))
    palette = sns.color_palette("colorblind")
    styles = {name: _Style(palette[_COLOUR_ORDER[i % 10]], _MARKERS[i % 10]) for i, name in enumerate(names)}
    columns = found.columns or (2 if len(panels) == 4 else min(len(panels), 3))
    rows = math.ceil(len(panels) / columns)
    size = (7.5 if columns == 1 else 11, 0.9 + rows * (3.3 if rows > 1 else 3.9))
    with sns.axes_style("whitegrid", {"grid.color": "0.92", "font.family": "DejaVu Sans"}):
        figure = Figure(figsize=size, layout="constrained")
        for index, panel in enumerate(panels, 1):
            theirs = [curve for curve in published if curve.panel == panel.name]
            axes = figure.add_subplot(
                rows, columns, index, sharey=figure.axes[0] if found.share_y and index > 1 else None
            )
            _draw_panel(axes, panel, curves[curves.panel == panel.name], theirs, styles)
        handles = _legend(curves, published, styles)
        longest = max(len(str(handle.get_label())) for handle in handles)
        fitting = max(int(_CHARACTERS_PER_INCH * size[0]) // (longest + 6), 1)
        figure.legend(
            handles=handles,
            loc="outside lower center",
            ncols=min(len(handles), columns + 2, 4, fitting),
            frameon=False,
        )
    return figure


def to_svg(figure: Figure) -> str:
    text = io.StringIO()
    with mpl.rc_context({"svg.hashsalt": "lrrepro"}):  # The same figure gives the same file.
        figure.savefig(text, format="svg", metadata={"Date": None})
    return text.getvalue()


def _draw_panel(axes: Axes, panel: Panel, ours: pd.DataFrame, theirs: list[Curve], styles: dict[str, _Style]) -> None:
    series = list(dict.fromkeys(ours.series))
    spacing = float(np.diff(np.unique(ours.x)).min()) if ours.x.nunique() > 1 else 1.0
    slot = 0.8 * spacing / max(len(series), 1) if panel.kind in ("boxes", "points") else 0.0
    shifts = {name: (i - (len(series) - 1) / 2) * slot for i, name in enumerate(series)}
    for name in series:
        points = ours[ours.series == name].sort_values("x")
        points = points.assign(x=points.x + shifts[name])
        if panel.kind == "boxes":
            _boxes(axes, points, styles[name], 0.5 * slot)
        elif panel.kind == "histogram":
            axes.bar(points.x, points.y, spacing, color=styles[name].colour, linewidth=0)
        else:
            _curve(axes, points, styles[name], joined=panel.kind == "lines")
    for curve in theirs:
        beside = 0.45 * slot if panel.kind == "boxes" else 0.0
        _published(axes, curve, styles[curve.series], shifts.get(curve.series, 0.0) + beside)

    axes.set(xlabel=panel.x_label, ylabel=panel.y_label, title=panel.name)
    if panel.x_log:
        axes.set_xscale("log")
    if panel.y_log:
        axes.set_yscale("log")
    for axis, (low, high) in ((axes.xaxis, axes.get_xlim()), (axes.yaxis, axes.get_ylim())):
        if axis.get_scale() == "log" and high < 300 * low:  # Powers of ten alone would leave too few labels.
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high > 10 * low else (1, 1.5, 2, 3, 4, 5, 7)))
            axis.set_major_formatter(StrMethodFormatter("{x:g}"))
            axis.set_minor_formatter(NullFormatter())
    if panel.ticks:
        axes.set_xticks(range(len(panel.ticks)), panel.ticks, fontsize="small")
        axes.set_xlim(-0.5, len(panel.ticks) - 0.5)
        axes.grid(visible=False, axis="x")
        for edge in range(1, len(panel.ticks)):
            axes.axvline(edge - 0.5, color="0.92", linewidth=1, zorder=0)


def _curve(axes: Axes, points: pd.DataFrame, style: _Style, *, joined: bool) -> None:
    dashed = bool(points.dashed.all())
    marker = ("_" if not joined or len(points) == 1 else "") if dashed else style.marker
    line = {"linestyle": ("--" if dashed else "-") if joined else "", "linewidth": 1.5}
    dots = {"marker": marker, "markersize": 12 if dashed else 4.5, "markeredgewidth": 2 if dashed else 0}
    colours = {"color": style.colour, "markeredgecolor": style.colour}
    sns.lineplot(points, x="x", y="y", estimator=None, ax=axes, **colours, **line, **dots)
    bounded = points[np.isfinite(points.low) & np.isfinite(points.high)]
    if joined and len(bounded) == len(points) > 1:
        axes.fill_between(bounded.x, bounded.low, bounded.high, color=style.colour, alpha=0.18, linewidth=0)
    else:
        axes.vlines(bounded.x, bounded.low, bounded.high, color=style.colour, linewidth=1.2)


def _boxes(axes: Axes, points: pd.DataFrame, style: _Style, width: float) -> None:
    height = points.upper_quartile - points.lower_quartile
    axes.vlines(points.x, points.least, points.greatest, color=style.colour, linewidth=0.8)
    axes.bar(points.x, height, width, points.lower_quartile, color=style.colour, alpha=0.45, linewidth=0)
    axes.use_sticky_edges = False
    _curve(axes, points, style, joined=False)


def _published(axes: Axes, curve: Curve, style: _Style, shift: float) -> None:
    x = np.array(curve.x) + shift
    if curve.lower_quartile and curve.upper_quartile:
        axes.vlines(x, curve.lower_quartile, curve.upper_quartile, color="0.25", linewidth=1)
    axes.plot(x, curve.y, **_hollow(style))


def _hollow(style: _Style) -> dict[str, Any]:
    outline = {"markerfacecolor": "none", "markeredgecolor": style.colour, "markeredgewidth": 1.2}
    return {"linestyle": "", "marker": style.marker, "markersize": 8, **outline}


def _legend(curves: pd.DataFrame, published: Sequence[Curve], styles: dict[str, _Style]) -> list[Line2D]:
    handles = []
    for name, style in styles.items():
        ours = curves[curves.series == name]
        if len(ours):
            look: dict[str, Any] = (
                {"linestyle": "--"} if ours.dashed.all() else {"marker": style.marker, "markersize": 4.5}
            )
            handles.append(Line2D([], [], color=style.colour, label=name.replace("$", r"\$"), **look))
        if any(curve.series == name for curve in published):
            handles.append(Line2D([], [], label=f"{name}, published", **_hollow(style)))
    return handles
