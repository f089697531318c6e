"""Lay out a figure for a page, a phone, a journal's column or a thumbnail, and save it."""

import io
import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal

import matplotlib as mpl
import seaborn as sns
from matplotlib import style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.ticker import LogLocator
from matplotlib.transforms import Bbox

from lrrepro.experiment.figures import Table
from lrrepro.replication.report.axes_grid import grid_shape, place_in_grid
from lrrepro.replication.report.plot_drawing import draw_plot
from lrrepro.replication.report.traces import TracedFigure, TracedPlot

# In inches.
_PHONE_WIDTH = 3.9
_COLUMN_WIDTH = 4.8  # It is shrunk to a journal's column, which gives letters of 7 points.
_SMALL_ROW_HEIGHT = 2.1
_ONE_PANEL_WIDTH = 7.5
_PAGE_WIDTH = 9.6
_ONE_ROW_HEIGHT = 3.6
_ROW_HEIGHT = 3.0
_THUMBNAIL = (2.6, 1.5)
_TEXT_LINE = 0.2
_NOTE_LINE = 0.15
_NOTE_MARGIN = 0.05
_TABLE_COLUMN = 0.95
_TABLE_ROW = 0.26
_TABLE_TITLE = 0.4

_CHARACTERS_PER_INCH = 14.5
_LEGEND_MARKER = 8  # as wide as so many characters
_LEGEND_GAP = 2
_DOTS_PER_INCH = 90
_MOST_STACKED = 3  # panels in a column; more stand in pairs
_HALF_COLUMN = 23  # characters
_WIDE_SPAN = 100  # the ratio of the ends of a logarithmic axis, from which powers of ten suffice as ticks
_NOTHING_PUBLISHED = "There is no published figure to compare with."
_FILLS = {"differs": "#fbdcb4", "inconclusive": "#e8e8e8"}


@contextmanager
def house_style() -> Iterator[None]:
    """Draw in our style, whatever the reader's Jupyter has set. With the salt, a figure always gives one file."""
    grid = sns.axes_style("whitegrid", {"grid.color": "0.92", "font.family": "DejaVu Sans"})
    ours: Any = {"svg.hashsalt": "lrrepro", "svg.fonttype": "none", "text.parse_math": False}
    with style.context("default"), grid, mpl.rc_context(ours):
        yield


class FigureLayout:
    """A figure's plots, drawn once and then arranged for a page or for a phone."""

    def __init__(self, traced: TracedFigure) -> None:
        self.note = _note(traced)
        self._traced = traced
        self._legend: dict[str, Artist] = {}
        self._figure = Figure()
        FigureCanvasAgg(self._figure)  # It keeps one renderer for all measuring.
        for plot in traced.plots:
            first = self._figure.axes[0] if traced.figure.share_y and self._figure.axes else None
            self._legend |= draw_plot(self._figure.add_axes((0, 0, 1, 1), sharey=first), plot)

    def arranged(self, medium: Literal["page", "phone", "column"] = "page") -> Figure:
        """Arrange the panels for the medium. Each call rearranges the same figure, so save it before the next."""
        if tables := self._traced.figure.tables:
            return _tabulated(tables, self._traced.verdicts, self.note)
        figure = self._figure
        for earlier in [*figure.legends, *figure.texts]:
            earlier.remove()
        count = len(self._traced.plots)
        if medium == "column":
            has_categories = any(plot.plot.axes.ticks for plot in self._traced.plots)
            rows, columns = grid_shape(count, narrow=count <= _MOST_STACKED or has_categories, columns=2)
            width, row_height = _COLUMN_WIDTH, _ROW_HEIGHT if count == 1 else _SMALL_ROW_HEIGHT
            self._tighten(columns)
        else:
            rows, columns = grid_shape(count, narrow=medium == "phone", columns=self._traced.figure.columns)
            width = _PHONE_WIDTH if medium == "phone" else _ONE_PANEL_WIDTH if columns == 1 else _PAGE_WIDTH
            row_height = _ROW_HEIGHT if medium == "phone" or rows > 1 else _ONE_ROW_HEIGHT
        characters = int(_CHARACTERS_PER_INCH * width)
        legend, legend_lines = self._add_legend(characters)
        note_lines = _wrapped(self.note, characters)
        figure.set_size_inches(width, rows * row_height + _TEXT_LINE * (legend_lines + len(note_lines) + 1))
        place_in_grid(figure, columns, _write_note(figure, note_lines), legend.get_window_extent().y0 / figure.dpi)
        return figure

    def _tighten(self, columns: int) -> None:
        """Make do with a column's width. This cannot be undone, so no page is arranged after it."""
        self.note = self.note.replace(_NOTHING_PUBLISHED, "").strip()
        for axes in self._figure.axes if len(self._figure.axes) > 1 else []:
            axes.set_ylabel(textwrap.fill(axes.get_ylabel(), _HALF_COLUMN))
        for index, axes in enumerate(self._figure.axes if columns > 1 else []):
            low, high = axes.get_xlim()
            if axes.get_xscale() == "log":
                axes.xaxis.set_major_locator(LogLocator(subs=(1,) if high > _WIDE_SPAN * low else (1, 3), numticks=5))
            else:
                axes.locator_params(axis="x", nbins=3)
            axes.set_xlabel(textwrap.fill(axes.get_xlabel(), _HALF_COLUMN))
            axes.set_title(textwrap.fill(axes.get_title(), _HALF_COLUMN), fontsize="medium", fontweight="bold", y=1)
            if index % columns and self._traced.figure.share_y:
                axes.set_ylabel("")
                axes.tick_params(labelleft=False)

    def thumbnails(self) -> list[Figure]:
        """Draw a small picture for each of the experiment's rows in the scoreboard."""
        figure = self._traced.figure
        if figure.tables:
            return [_tabulated(figure.tables[:1], self._traced.verdicts, "")]
        plots = self._traced.plots
        return [_thumbnail(plots[index % len(plots)]) for index in figure.thumbnails]

    def _add_legend(self, characters: int) -> tuple[Legend, int]:
        """Add the legend, and return it with the number of its lines."""
        labels = [textwrap.fill(label, characters - _LEGEND_MARKER) for label in self._legend]
        widest = max(map(len, labels)) + _LEGEND_MARKER + _LEGEND_GAP
        columns = max(min(characters // widest, len(labels)), 1)
        handles = list(self._legend.values())
        legend = self._figure.legend(handles, labels, loc="upper center", ncols=columns, frameon=False, fontsize=9.5)
        return legend, math.ceil(len(labels) / columns)


def _note(traced: TracedFigure) -> str:
    """Say whose points are shown, from how many trials. It stands inside the picture, so that a copy keeps it."""
    figure = traced.figure
    measured = [point["trials"] for trace in traced.traces if trace.look.marker for point in trace.ours]
    counts = figure.trials or measured or [0]
    ours = f"{min(counts):g} to {max(counts):g}" if max(counts) > min(counts) else f"{min(counts):g}"
    papers = f" (in the paper: {figure.papers_trials})" if figure.papers_trials else ""
    trials = f"Trials behind each {'cell' if figure.tables else 'point'}: {ours}{papers}."
    changed = "Our set-up was changed for this run." if traced.is_changed else ""
    return " ".join(filter(None, [_whose_points(traced), changed, trials]))


def _whose_points(traced: TracedFigure) -> str:
    markers = "Filled markers are ours, and hollow ones are published."
    if any(trace.users for trace in traced.traces):
        return f"{markers} The user of this run read those on dotted lines off the paper's figure."
    if any(trace.published for trace in traced.traces):
        return markers
    if traced.figure.tables:
        return "" if traced.is_changed else "An orange cell differs from the paper, and a grey one is inconclusive."
    if traced.figure.papers_trials:
        return "The paper's curves are not available as data, so all curves are ours."
    return "" if traced.figure.question else _NOTHING_PUBLISHED


def _thumbnail(plot: TracedPlot) -> Figure:
    figure = Figure(figsize=_THUMBNAIL)
    axes = figure.add_axes((0.02, 0.02, 0.96, 0.96))
    draw_plot(axes, plot)
    axes.set_title("")
    axes.set_axis_off()
    return figure


def _tabulated(tables: Sequence[Table], verdicts: dict[str, str], note: str) -> Figure:
    """Tables as a picture, for the folder of figures. The pages show them as text."""
    heights = [_TABLE_ROW * (len(table.rows) + 2) for table in tables]  # The headings take two rows.
    width = max(_ONE_PANEL_WIDTH, *(_TABLE_COLUMN * len(table.rows[0]) for table in tables))
    note_lines = _wrapped(note, int(_CHARACTERS_PER_INCH * width))
    whole = sum(heights) + _TABLE_TITLE * len(tables) + _TEXT_LINE * (len(note_lines) + 0.5)
    figure = Figure(figsize=(width, whole))
    _write_note(figure, note_lines)
    floor = whole
    for table, height in zip(tables, heights, strict=True):
        floor -= _TABLE_TITLE + height
        _draw_table(figure.add_axes((0.005, floor / whole, 0.99, height / whole)), table, verdicts)
    return figure


def _draw_table(axes: Axes, table: Table, verdicts: dict[str, str]) -> None:
    drawn = axes.table(
        [[cell.text for cell in row] for row in table.rows],
        [[_FILLS.get(verdicts.get(cell.claim, ""), "white") for cell in row] for row in table.rows],
        colLabels=table.headings,
        cellLoc="center",
        bbox=Bbox.unit(),
    )
    drawn.auto_set_font_size(False)
    for (row, _), cell in drawn.get_celld().items():
        cell.set(edgecolor="0.8", height=1.8 if row == 0 else 1)
    axes.set_title(table.title, fontsize="medium", fontweight="bold", y=1)
    axes.set_axis_off()


def _write_note(figure: Figure, lines: list[str]) -> float:
    """Write it at the bottom, and return the inches that it takes."""
    floor = _NOTE_MARGIN / figure.get_figheight()
    figure.text(0.5, floor, "\n".join(lines), ha="center", va="bottom", size=8.5, color="0.3")
    return _NOTE_MARGIN + _NOTE_LINE * len(lines)


def _wrapped(note: str, characters: int) -> list[str]:
    sentences = re.split(r"(?<=\.) ", note) if len(note) > characters else [note]
    return [line for sentence in sentences for line in textwrap.wrap(sentence, characters)]


def to_svg(figure: Figure) -> str:
    text = io.StringIO()
    figure.savefig(text, format="svg", metadata={"Date": None})
    return text.getvalue().replace("'DejaVu Sans'", "'DejaVu Sans', Verdana, sans-serif")


def to_png(figure: Figure) -> bytes:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=_DOTS_PER_INCH)
    return picture.getvalue()
