"""Lays out a figure for a page, for a phone or as a thumbnail, and saves it."""

import io
import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import matplotlib as mpl
import seaborn as sns
from matplotlib import style
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from lrrepro.replication.experiment.figures import Table
from lrrepro.replication.report.axes_grid import place_in_grid
from lrrepro.replication.report.plot_drawing import draw_plot
from lrrepro.replication.report.traces import TracedPlot

_NARROW = 3.9  # inches
_CHARACTERS_PER_INCH = 14.5
_LINE = 0.2  # inches for a line of the legend or the note
_TABLE_ROW, _TABLE_TITLE = 0.26, 0.4
_FILLS = {"differs": "#fbdcb4", "inconclusive": "#e8e8e8"}


@contextmanager
def house_style() -> Iterator[None]:
    """Whatever the reader's own Jupyter has set. With the salt, the same figure gives the same file."""
    grid = sns.axes_style("whitegrid", {"grid.color": "0.92", "font.family": "DejaVu Sans"})
    with style.context("default"), grid, mpl.rc_context({"svg.hashsalt": "lrrepro", "svg.fonttype": "none"}):
        yield


class FigureLayout:
    """A figure's plots, drawn once and then arranged for a page or for a phone."""

    def __init__(self, plots: Sequence[TracedPlot], note: str, *, share_y: bool) -> None:
        self._figure, self._legend, self._note = Figure(), dict[str, Artist](), note
        FigureCanvasAgg(self._figure)  # It keeps one renderer for all measuring.
        for plot in plots:
            first = self._figure.axes[0] if share_y and self._figure.axes else None
            self._legend |= draw_plot(self._figure.add_axes((0, 0, 1, 1), sharey=first), plot)

    def arranged(self, *, narrow: bool = False) -> Figure:
        """The same figure at each call, so save it before the next."""
        figure, count = self._figure, len(self._figure.axes)
        for earlier in [*figure.legends, *figure.texts]:
            earlier.remove()
        columns = 1 if narrow else 2 if count == 4 else min(count, 3)
        width, rows = _NARROW if narrow else 7.5 if columns == 1 else 9.6, math.ceil(count / columns)
        characters = int(_CHARACTERS_PER_INCH * width)
        labels = [textwrap.fill(label, characters - 8).replace("$", r"\$") for label in self._legend]
        side_by_side = max(min(characters // (max(map(len, labels)) + 10), len(labels)), 1)
        handles = list(self._legend.values())
        key = figure.legend(handles, labels, loc="upper center", ncols=side_by_side, frameon=False, fontsize=9.5)
        note_lines = _wrapped(self._note, characters)
        text_lines = math.ceil(len(labels) / side_by_side) + len(note_lines)
        figure.set_size_inches(width, rows * (3.0 if narrow or rows > 1 else 3.6) + _LINE * (text_lines + 1))
        place_in_grid(figure, columns, _write_note(figure, note_lines), key.get_window_extent().y0 / figure.dpi)
        return figure


def thumbnail(plot: TracedPlot) -> Figure:
    figure = Figure(figsize=(2.6, 1.5))
    axes = figure.add_axes((0.02, 0.02, 0.96, 0.96))
    draw_plot(axes, plot)
    axes.set_title("")
    axes.set_axis_off()
    return figure


def tabulated(tables: Sequence[Table], verdicts: dict[str, str], note: str) -> Figure:
    """Tables as a picture, for the folder of figures. The pages show them as text."""
    heights = [_TABLE_ROW * (len(table.rows) + 2) for table in tables]
    width = max(7.5, *(0.95 * len(table.rows[0]) for table in tables))
    note_lines = _wrapped(note, int(_CHARACTERS_PER_INCH * width))
    top = sum(heights) + _TABLE_TITLE * len(tables) + _LINE * (len(note_lines) + 0.5)
    figure = Figure(figsize=(width, whole := top))
    _write_note(figure, note_lines)
    for table, height in zip(tables, heights, strict=True):
        top -= _TABLE_TITLE + height
        axes = figure.add_axes((0.005, top / whole, 0.99, height / whole))
        headings = [f"{group}\n{name}".strip() for group, names in table.columns.items() for name in names]
        drawn = axes.table(
            [[cell.text for cell in row] for row in table.rows],
            [[_FILLS.get(verdicts.get(cell.claim, ""), "white") for cell in row] for row in table.rows],
            colLabels=[heading.replace("$", r"\$") for heading in headings],
            cellLoc="center",
            bbox=Bbox.unit(),
        )
        drawn.auto_set_font_size(False)
        for (row, _), cell in drawn.get_celld().items():
            cell.set(edgecolor="0.8", height=1.8 if row == 0 else 1)
        axes.set_title(table.title, fontsize="medium", fontweight="bold", y=1)
        axes.set_axis_off()
    return figure


def _write_note(figure: Figure, lines: list[str]) -> float:
    """At the bottom. Returns the inches that it takes."""
    figure.text(0.5, 0.05 / figure.get_figheight(), "\n".join(lines), ha="center", va="bottom", size=8.5, color="0.3")
    return 0.05 + 0.15 * len(lines)


def _wrapped(note: str, characters: int) -> list[str]:
    sentences = re.split(r"(?<=\.) ", note) if len(note) > characters else [note]
    return [line for sentence in sentences for line in textwrap.wrap(sentence, characters)]


def to_svg(figure: Figure) -> str:
    text = io.StringIO()
    figure.savefig(text, format="svg", metadata={"Date": None})
    return text.getvalue().replace("'DejaVu Sans'", "'DejaVu Sans', Verdana, sans-serif")


def to_png(figure: Figure) -> bytes:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=90)
    return picture.getvalue()
