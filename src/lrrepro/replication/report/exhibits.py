"""An experiment's figures and tables, drawn by its notebook and kept for the report."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.experiment.definition import Analysis
from lrrepro.replication.experiment.figures import Figure
from lrrepro.replication.report import figure_layout
from lrrepro.replication.report.traces import TracedPlot, traced
from lrrepro.support.atomic import write_atomically


@dataclass(frozen=True)
class Exhibit:
    """`wide`, `narrow` and `thumbnails` are SVG. Only an experiment's first exhibit has thumbnails."""

    file: str
    name: str
    question: str
    caption: str
    note: str
    tables: list[dict[str, Any]]
    wide: str
    narrow: str
    thumbnails: list[str]


def draw_exhibits(entry: ExperimentEntry, found: Analysis, verdicts: dict[str, str]) -> tuple[list[Exhibit], bytes]:
    """Also returns the first one as PNG. A follow-up that this scale does not run is left out."""
    exhibits, png, series = list[Exhibit](), b"", {point["series"] for point in found.points}
    with figure_layout.house_style():
        for figure in entry.experiment.figures(found, entry.setup, entry.published):
            plots = traced(figure.plots, found.points, entry.published, list(entry.user_solvers))
            if (figure.needs and figure.needs not in series) or not (plots or figure.tables):
                continue
            note, is_first = _note(figure, plots, is_changed=bool(entry.changes)), not exhibits
            if figure.tables:
                wide, narrow = figure_layout.tabulated(figure.tables, verdicts, note), ""
                small = [figure_layout.tabulated(figure.tables[:1], verdicts, "")] if is_first else []
            else:
                sheet = figure_layout.FigureLayout(plots, note, share_y=figure.share_y)
                narrow, wide = figure_layout.to_svg(sheet.arranged(narrow=True)), sheet.arranged()
                small = [figure_layout.thumbnail(plots[index % len(plots)]) for index in figure.thumbnails if is_first]
            pictures = figure_layout.to_svg(wide), narrow, [figure_layout.to_svg(picture) for picture in small]
            if is_first:
                png = figure_layout.to_png(wide)
            file = f"{entry.id}.svg" if is_first else f"{entry.id}.{figure.name}.svg"
            tables = [asdict(table) for table in figure.tables]
            exhibits.append(Exhibit(file, figure.name, figure.question, figure.caption, note, tables, *pictures))
    return exhibits, png


def _note(figure: Figure, plots: Sequence[TracedPlot], *, is_changed: bool) -> str:
    """It stands inside the picture, so that a copy of the picture keeps it."""
    traces = [trace for plot in plots for trace in plot.traces]
    counts = figure.trials or [count for trace in traces if trace.look.marker for count in trace.ours.trials] or [0]
    ours = f"{min(counts):g}" + f" to {max(counts):g}" * (max(counts) > min(counts))
    note = f"Trials behind each {'cell' if figure.tables else 'point'}: {ours}"
    note += f" (in the paper: {figure.papers_trials})." if figure.papers_trials else "."
    if is_changed:
        note = f"Our set-up was changed for this run. {note}"
    if any(trace.theirs for trace in traces):
        return f"Filled markers are ours, and hollow ones are published. {note}"
    if figure.tables:
        return note if is_changed else f"An orange cell differs from the paper, and a grey one is inconclusive. {note}"
    if figure.papers_trials:
        return f"The paper's curves are not available as data, so all curves are ours. {note}"
    return note if figure.question else f"There is no published figure to compare with. {note}"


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
