"""Give each point of a user's file in config/curves its place in one of the experiment's figures."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from lrrepro.experiment.definition import Analysis
from lrrepro.experiment.figures import CurveName, Panel
from lrrepro.experiment.published import Curve
from lrrepro.replication.config.curves_file import UserPoint, read_points
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.yaml_files import ConfigError

UserCurves = dict[CurveName, Curve]  # in the units of the figure's axes


def read_user_curves(path: Path, entries: Iterable[ExperimentEntry]) -> UserCurves:
    """Read the points, and sort them into the experiment's curves.

    `entries` are one experiment under several set-ups, since a small scale leaves out some panels and series.
    """
    axes_of = {
        name: plot.axes
        for entry in entries
        for figure in entry.experiment.figures(Analysis(), entry.setup, entry.published)
        for plot in figure.plots
        for name in figure.curve_names(plot)
    }
    points = defaultdict(list)
    for point in read_points(path):
        try:
            name = _name_of(point, list(axes_of))
            _refuse_off_the_axes(point, axes_of[name])
        except ValueError as error:
            raise ConfigError(f"{path}: line {point.line}: {error}") from None
        points[name].append((point.x, point.y))
    return {name: _curve(name, sorted(pairs)) for name, pairs in points.items()}


def _name_of(point: UserPoint, names: list[CurveName]) -> CurveName:
    """A point may leave out its panel or its series where only one fits."""
    in_figure = [name for name in names if _is_same(name.figure, point.figure)]
    if not in_figure and point.figure:
        raise ValueError(f"there is no follow-up {point.figure!r}; choose from {_listed(n.figure for n in names)}")
    if not in_figure:
        raise ValueError("this result is a table, which has no curves")

    panels = _listed(name.panel for name in in_figure)
    in_panel = [name for name in in_figure if not point.panel or _is_same(name.panel, point.panel)]
    if not in_panel:
        choice = f"its panels are {panels}" if panels else "it has one panel, so leave that column empty"
        raise ValueError(f"the figure has no panel {point.panel!r}; {choice}")

    series = _listed(name.series for name in in_panel)
    fitting = [name for name in in_panel if not point.series or _is_same(name.series, point.series)]
    if not fitting:
        raise ValueError(f"the {'panel' if point.panel else 'figure'} has no series {point.series!r}; it has {series}")
    if len({name.series for name in fitting}) > 1:
        raise ValueError(f"the point needs one of {series} in the column series")
    if len(fitting) > 1:
        raise ValueError(f"the point needs one of {panels} in the column panel")
    return fitting[0]


def _is_same(ours: str, typed: str) -> bool:
    """Capitals and spaces do not matter."""
    first, second = ("".join(unicodedata.normalize("NFKC", name).casefold().split()) for name in (ours, typed))
    return first == second


def _listed(names: Iterable[str]) -> str:
    return ", ".join(f'"{name}"' for name in dict.fromkeys(names) if name)


def _refuse_off_the_axes(point: UserPoint, axes: Panel) -> None:
    if axes.style == "heat maps":
        raise ValueError("this figure is a heat map, which has no curves")
    for value, is_log, label in (point.x, axes.x_log, axes.x_label), (point.y, axes.y_log, axes.y_label):
        if is_log and value <= 0:
            raise ValueError(f'{value:g} has no place on the logarithmic axis "{label}"; give the value itself')


def _curve(name: CurveName, pairs: list[tuple[float, float]]) -> Curve:
    x, y = map(list, zip(*pairs, strict=True))
    return Curve(panel=name.panel, series=name.series, source="read from figure", x=x, y=y)
