"""What a reader can take into a paper: a figure's points, the trials behind it, and the figure itself as PDF."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from pydantic import BaseModel, TypeAdapter

from lrrepro.experiment.figures import CurveName
from lrrepro.experiment.published import Published
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.report import figure_layout
from lrrepro.replication.report.exhibits import file_stems
from lrrepro.replication.report.render import typeset
from lrrepro.replication.report.summary import write_csv
from lrrepro.replication.report.traces import Points, TracedFigure
from lrrepro.support.atomic import write_atomically

_ONLY_FOR_DRAWING = ["solver", "label", "beside"]
_ONLY_FOR_PLANNING = ["work", "levels"]
_ONE_COLUMN, _TWO_COLUMNS = 3.4, 7.0  # of a journal, in inches
_PUBLISHED_COLUMNS = ["series", "x", "y", "panel", "figure", "source"]


def save_downloads(
    results: Path,
    entry: ExperimentEntry,
    figures: Sequence[TracedFigure],
    points: Points,
    trials: Sequence[pd.DataFrame],
) -> None:
    """Write the tables, and keep what `write_pdfs` needs. PDFs of an earlier run would be out of date, so they go."""
    experiment = entry.id
    write_csv(results / "curves" / f"{experiment}.csv", _our_points(figures, points))
    published = pd.DataFrame(_published_points(figures, entry.published), columns=_PUBLISHED_COLUMNS)
    write_csv(results / "curves" / f"{experiment}.published.csv", _with_x_labels(published, figures))
    for outdated in (results / "curves").glob(f"{experiment}.*figure.csv"):
        outdated.unlink()
    for traced, stem in zip(figures, file_stems(experiment, figures), strict=True):
        write_csv(results / "curves" / f"{stem}.figure.csv", pd.DataFrame(_shown_in(traced)))
    save_trials(results, experiment, trials)

    for outdated in (results / "figures").glob(f"{experiment}.*pdf"):
        outdated.unlink()
    write_atomically(_traces_file(results, experiment), json.dumps(list(map(asdict, figures)), default=_plain))


def save_trials(results: Path, experiment: str, trials: Sequence[pd.DataFrame]) -> None:
    runs = pd.concat(trials, ignore_index=True).drop(columns=_ONLY_FOR_PLANNING, errors="ignore")
    write_csv(results / "trials" / f"{experiment}.csv", runs)


def write_pdfs(results: Path, experiment: str) -> None:
    """Draw the figures of the last run once more, from the very points that its report shows."""
    saved = json.loads(_traces_file(results, experiment).read_bytes())
    figures = TypeAdapter(list[TracedFigure]).validate_python(saved)
    with figure_layout.house_style():
        for traced, stem in zip(figures, file_stems(experiment, figures), strict=True):
            svg = figure_layout.to_svg(figure_layout.FigureLayout(traced).arranged("column"))
            pdf = typeset("figure.typ", svg=svg, inches=_TWO_COLUMNS if traced.figure.tables else _ONE_COLUMN)
            write_atomically(results / "figures" / f"{stem}.pdf", pdf)


def _our_points(figures: Sequence[TracedFigure], points: Points) -> pd.DataFrame:
    """A point that is drawn gets the `legend` and the x of the first figure that shows it."""
    shown: dict[tuple[str, str], tuple[str, float]] = {}
    for plot in (plot for traced in figures for plot in traced.plots):
        for trace in filter(lambda trace: trace.ours, plot.traces):
            shown.setdefault((trace.ours[0]["panel"], trace.ours[0]["series"]), (trace.name.series, plot.plot.x_factor))
    rows = []
    for point in points:
        legend, x_factor = shown.get((point["panel"], point["series"]), (point["series"], 1))
        rows.append(point | {"x": point["x"] * x_factor, "legend": legend})
    return _with_x_labels(pd.DataFrame(rows).drop(columns=_ONLY_FOR_DRAWING, errors="ignore"), figures)


def _with_x_labels(points: pd.DataFrame, figures: Sequence[TracedFigure]) -> pd.DataFrame:
    """Where x only counts the rows of a table or the categories of an axis, add their names."""
    names: dict[str, Sequence[str]] = {}
    for traced in figures:
        names |= {table.panel: table.row_names for table in traced.figure.tables}
        names |= {
            line.panel: one.plot.axes.ticks for one in traced.plots for line in one.plot.lines if one.plot.axes.ticks
        }
    labels = [dict(enumerate(names.get(own, ()))).get(x, "") for own, x in zip(points.panel, points.x, strict=True)]
    return points.assign(x_label=labels) if any(labels) else points


def _shown_in(traced: TracedFigure) -> Iterator[dict[str, Any]]:
    """Yield all that one figure shows, under the names and in the units that it shows."""
    for table in traced.figure.tables:
        for about, row in zip(table.row_names, table.rows, strict=True):
            for heading, cell in zip(table.headings, row, strict=True):
                yield {"table": table.title, "row": about, "column": " ".join(heading.split()), "value": cell.text}
    for plot in traced.plots:
        ticks: dict[float, str] = dict(enumerate(plot.plot.axes.ticks))
        for trace in plot.traces:
            name = {
                "panel": plot.plot.axes.name or trace.name.panel,
                "series": trace.name.series,
                "x_axis": plot.plot.axes.x_label,
            }
            for point in trace.ours:
                values = {key: value for key, value in point.items() if key not in (*name, *_ONLY_FOR_DRAWING)}
                yield name | {"source": "ours"} | values | {"x": ticks.get(point["x"], point["x"])}
            for curve in filter(None, [trace.published, trace.users]):
                for x, y in zip(curve.x, curve.y, strict=True):
                    yield name | {"source": curve.source, "x": ticks.get(x, x), "y": y}


def _published_points(figures: Sequence[TracedFigure], published: Published) -> Iterator[dict[str, Any]]:
    """A curve that several figures draw is listed under the first. In a table, x counts the rows."""
    shown = []
    if any(traced.figure.tables for traced in figures):
        shown = [(CurveName("", curve.panel, curve.series), curve, str(curve.source)) for curve in published.curves]
    for trace in (trace for traced in figures for trace in traced.traces):
        if trace.published and all(trace.published != curve for _, curve, _ in shown):
            shown.append((trace.name, trace.published, trace.published.source))
        if trace.users:
            shown.append((trace.name, trace.users, "read by the user"))
    for name, curve, source in shown:
        for x, y in zip(curve.x, curve.y, strict=True):
            yield name._asdict() | {"x": x, "y": y, "source": source}


def _plain(value: Any) -> Any:
    return value.model_dump() if isinstance(value, BaseModel) else np.asarray(value).tolist()


def _traces_file(results: Path, experiment: str) -> Path:
    return results / "summaries" / f"{experiment}.traces.json"
