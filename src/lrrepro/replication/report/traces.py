"""Join what a figure asks for with our points, the published ones and those of users' solvers."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from lrrepro.experiment.figures import CurveName, Figure, Plot
from lrrepro.experiment.published import Curve
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.user_curves import UserCurves
from lrrepro.replication.report.looks import Look, spare_look

Points = list[dict[str, Any]]


@dataclass(frozen=True)
class Trace:
    """All that is drawn of one series, in the units of the axes. `users` has the published points of config/curves."""

    name: CurveName
    look: Look
    ours: Points
    published: Curve | None = None
    users: Curve | None = None


@dataclass(frozen=True)
class TracedPlot:
    plot: Plot
    traces: list[Trace]


@dataclass(frozen=True)
class TracedFigure:
    """All that it takes to draw a figure. `verdicts` go by claim, and colour the cells of its tables."""

    figure: Figure
    plots: list[TracedPlot]
    verdicts: dict[str, str] = field(default_factory=dict)
    is_changed: bool = False  # The set-up is not the one that the claims are about.

    @property
    def traces(self) -> list[Trace]:
        return [trace for plot in self.plots for trace in plot.traces]


def traced_plots(
    figure: Figure, points: Points, entry: ExperimentEntry, user_curves: UserCurves, looks: dict[str, Look]
) -> list[TracedPlot]:
    """Gather the points of each plot. A line without points is left out, and so is a plot without lines."""
    plots = []
    for plot in figure.plots:
        names = figure.curve_names(plot)
        ours = _of_lines(plot, names, points, entry, user_curves, looks)
        traces = [*ours, *_of_entrants(plot, names, points, looks)]
        if plot.axes.style == "heat maps":  # Each series gets a map of its own.
            plots += [TracedPlot(_titled(plot, trace.name.series), [trace]) for trace in traces if trace.ours]
        elif traces:
            plots.append(TracedPlot(plot, traces))
    return plots


def _titled(plot: Plot, name: str) -> Plot:
    return replace(plot, axes=replace(plot.axes, name=name))


def _of_lines(
    plot: Plot,
    names: list[CurveName],
    points: Points,
    entry: ExperimentEntry,
    user_curves: UserCurves,
    looks: dict[str, Look],
) -> Iterator[Trace]:
    unwanted = entry.unwanted_rivals
    for line, name in zip(plot.lines, names, strict=True):
        in_panel = [point for point in points if point["panel"] == line.panel]
        ours = [point for point in in_panel if point["series"] == line.series and "solver" not in point]
        published = entry.published.curve(line.series, line.panel)
        if published:
            published = published.model_copy(update={"x": [x * plot.x_factor for x in published.x]})
        stands_alone = in_panel and ((published and not line.ours) or name in user_curves)
        if (ours or stands_alone) and line.series not in unwanted:
            look = looks[line.method or line.series].shaded(line.shade)
            yield Trace(name, look, _along_axis(ours, plot), published, user_curves.get(name))


def _of_entrants(plot: Plot, names: list[CurveName], points: Points, looks: dict[str, Look]) -> Iterator[Trace]:
    """Yield the curves of users' solvers, and of the rivals that are told the rank."""
    for index, solver in enumerate(dict.fromkeys(point["solver"] for point in points if "solver" in point)):
        look = spare_look(index, looks.values())
        own = [point for point in points if point.get("solver") == solver]
        for line, name in zip(plot.lines, names, strict=True):
            if beside := [point for point in own if (point["panel"], point["beside"]) == (line.panel, line.series)]:
                yield Trace(name._replace(series=beside[0]["label"]), look, _along_axis(beside, plot))


def _along_axis(points: Points, plot: Plot) -> Points:
    return [point | {"x": point["x"] * plot.x_factor} for point in sorted(points, key=lambda point: point["x"])]
