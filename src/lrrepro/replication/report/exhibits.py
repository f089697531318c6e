"""An experiment's figures and tables, drawn by its notebook and kept for the report."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from lrrepro.errors import InputError
from lrrepro.experiment.definition import Analysis
from lrrepro.experiment.figures import CurveName
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.user_curves import UserCurves
from lrrepro.replication.report import figure_layout
from lrrepro.replication.report.curve_distance import curve_distance
from lrrepro.replication.report.looks import looks_for
from lrrepro.replication.report.traces import TracedFigure, traced_plots
from lrrepro.support.atomic import write_atomically


@dataclass(frozen=True)
class Exhibit:
    """A figure as the pages show it.

    wide, narrow, thumbnails: SVG. Only an experiment's first exhibit has thumbnails.
    distances: a sentence on each curve that the user has supplied.
    series, panels: the names under which a user can add published points. They are empty if the figure has some.
    """

    file: str
    name: str
    question: str
    caption: str
    note: str
    tables: list[dict[str, Any]]
    wide: str
    narrow: str
    thumbnails: list[str]
    distances: list[str]
    series: list[str]
    panels: list[str]


def trace_figures(
    entry: ExperimentEntry, found: Analysis, verdicts: dict[str, str], user_curves: UserCurves, root: Path
) -> list[TracedFigure]:
    """A follow-up that this scale does not run is left out."""
    series = {point["series"] for point in found.points}
    planned = entry.figures(found)
    looks = looks_for(
        [line.method or line.series for one in planned for plot in one.plots for line in plot.lines], root
    )
    figures = []
    for figure in planned:
        plots = traced_plots(figure, found.points, entry, user_curves, looks)
        if (plots or figure.tables) and (not figure.needs or figure.needs in series):
            figures.append(TracedFigure(figure, plots, verdicts, is_changed=bool(entry.changes)))
    if not figures:
        raise InputError(f"{entry.id} has nothing to draw; its figures need points that `analyse` has plotted")
    return figures


def draw_exhibits(
    experiment: str, figures: Sequence[TracedFigure], user_curves: UserCurves
) -> tuple[list[Exhibit], bytes]:
    """Draw the figures for the pages, and return the first one also as PNG."""
    exhibits: list[Exhibit] = []
    png = b""
    with figure_layout.house_style():
        for traced, stem in zip(figures, file_stems(experiment, figures), strict=True):
            is_first = not exhibits
            figure = traced.figure
            layout = figure_layout.FigureLayout(traced)
            narrow = "" if figure.tables else figure_layout.to_svg(layout.arranged("phone"))
            wide = layout.arranged()
            if is_first:
                png = figure_layout.to_png(wide)
            names = _names_for_published_points(traced) if is_first else []
            exhibit = Exhibit(
                file=f"{stem}.svg",
                name=figure.name,
                question=figure.question,
                caption=figure.caption,
                note=layout.note,
                tables=[asdict(table) for table in figure.tables],
                wide=figure_layout.to_svg(wide),
                narrow=narrow,
                thumbnails=list(map(figure_layout.to_svg, layout.thumbnails())) if is_first else [],
                distances=list(_distances(traced, user_curves)),
                series=list(dict.fromkeys(name.series for name in names)),
                panels=list(dict.fromkeys(name.panel for name in names if name.panel)),
            )
            exhibits.append(exhibit)
    return exhibits, png


def file_stems(experiment: str, figures: Sequence[TracedFigure]) -> list[str]:
    return [f"{experiment}.{traced.figure.name}" if index else experiment for index, traced in enumerate(figures)]


def _names_for_published_points(traced: TracedFigure) -> list[CurveName]:
    if any(trace.published or trace.users for trace in traced.traces):
        return []
    with_curves = [one.plot for one in traced.plots if one.plot.axes.style != "heat maps"]
    return [name for plot in with_curves for name in traced.figure.curve_names(plot)]


def _distances(traced: TracedFigure, user_curves: UserCurves) -> Iterator[str]:
    drawn = {trace.name: (trace, plot.plot.axes) for plot in traced.plots for trace in plot.traces if trace.users}
    for name, curve in user_curves.items():
        if name.figure != traced.figure.name:
            continue
        title = f"{name.series} ({name.panel})" if name.panel else name.series
        if name not in drawn:
            yield f"{title}: This run leaves that curve out, so your points are not drawn."
            continue
        trace, axes = drawn[name]
        yield f"{title}: {curve_distance(trace.ours, curve, axes) or 'This run has no curve where your points lie.'}"


def save_exhibits(results: Path, experiment: str, exhibits: Sequence[Exhibit]) -> None:
    for outdated in (results / "figures").glob(f"{experiment}.*.svg"):
        outdated.unlink()
    for exhibit in exhibits:
        write_atomically(results / "figures" / exhibit.file, exhibit.wide)
    write_atomically(_path(results, experiment), json.dumps([asdict(exhibit) for exhibit in exhibits]))


def load_exhibits(results: Path, experiment: str) -> list[Exhibit]:
    return [Exhibit(**fields) for fields in json.loads(_path(results, experiment).read_bytes())]


def _path(results: Path, experiment: str) -> Path:
    return results / "summaries" / f"{experiment}.figures.json"
