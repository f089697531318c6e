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
from lrrepro.replication.report.traces import Points, TracedFigure
from lrrepro.replication.results.summary import write_csv
from lrrepro.support.atomic import write_atomically

_ONLY_FOR_DRAWING = ["solver", "label", "beside"]
_ONLY_FOR_PLANNING = ["work", "levels"]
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
    ours = pd.DataFrame(points).drop(columns=_ONLY_FOR_DRAWING, errors="ignore")
    write_csv(results / "curves" / f"{experiment}.csv", ours)
    published = pd.DataFrame(_published_points(figures, entry.published), columns=_PUBLISHED_COLUMNS)
    write_csv(results / "curves" / f"{experiment}.published.csv", published)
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
            pdf = figure_layout.to_pdf(figure_layout.FigureLayout(traced).arranged())
            write_atomically(results / "figures" / f"{stem}.pdf", pdf)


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
