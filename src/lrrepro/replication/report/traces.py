"""Joins what a figure asks for with our points, the published ones and those of users' solvers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd

from lrrepro.replication.claims.published import Curve, Published
from lrrepro.replication.experiment.figures import Plot
from lrrepro.replication.report.looks import LOOKS, Look, spare_look


class Trace(NamedTuple):
    label: str
    look: Look
    ours: pd.DataFrame
    theirs: Curve | None = None


@dataclass(frozen=True)
class TracedPlot:
    plot: Plot
    traces: list[Trace]


def traced(
    plots: Sequence[Plot], points: list[dict[str, Any]], published: Published, user_solvers: Sequence[str]
) -> list[TracedPlot]:
    """A line without points is left out, and so is a plot without lines."""
    every = (TracedPlot(plot, _traces(plot, points, published, user_solvers)) for plot in plots)
    return [one for one in every if one.traces]


def _traces(plot: Plot, points: list[dict[str, Any]], published: Published, user_solvers: Sequence[str]) -> list[Trace]:
    traces, added = [], []
    for line in plot.lines:
        in_panel, method = [point for point in points if point["panel"] == line.panel], line.method or line.series
        if ours := [point for point in in_panel if point["series"] == line.series and "solver" not in point]:
            look = LOOKS[method].shaded(line.shade)
            traces.append(Trace(line.label or method, look, _by_x(ours), published.curve(line.series, line.panel)))
        elif not line.ours and in_panel and (theirs := published.curve(line.series, line.panel)):
            traces.append(Trace(method, LOOKS[method], pd.DataFrame(columns=["x", "trials"], dtype=float), theirs))
        for index, solver in enumerate(user_solvers):
            if beside := [p for p in in_panel if (p.get("solver"), p.get("beside")) == (solver, line.series)]:
                added.append(Trace(beside[0]["label"], spare_look(index), _by_x(beside)))
    return traces + added


def _by_x(points: list[dict[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame(points).sort_values("x")
