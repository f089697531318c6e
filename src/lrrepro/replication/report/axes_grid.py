"""Place a figure's axes in a grid. Matplotlib's layout engines would take longer than all the drawing."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import ScaledTranslation

# In inches.
_TEXT_LINE = 0.17
_TICKS = 0.1  # from the axes to the labels of their ticks
_GAP = 0.08
_RIGHT = 0.27  # The last tick's label reaches past the axes.


def grid_shape(count: int, *, narrow: bool, columns: int = 0) -> tuple[int, int]:
    """The rows and columns for so many panels."""
    if narrow:
        return count, 1
    columns = min(count, columns or (2 if count == 4 else 3))
    return math.ceil(count / columns), columns


def place_in_grid(figure: Figure, columns: int, bottom: float, top: float) -> None:
    """Fill the figure between two heights, which are in inches."""
    # The height decides the ticks, and their labels then decide the width.
    _set_heights(figure, columns, bottom, top)
    _set_widths(figure, columns)


def _set_heights(figure: Figure, columns: int, bottom: float, top: float) -> None:
    height = figure.get_figheight()
    above = max(_height(axes.get_title()) for axes in figure.axes) + 2 * _GAP
    below = max(_below_ticks(axes) + _height(axes.get_xlabel()) for axes in figure.axes) + _GAP
    row_height = (top - bottom) / math.ceil(len(figure.axes) / columns)
    for index, axes in enumerate(figure.axes):
        floor = top - (index // columns + 1) * row_height + below
        axes.set_position((0, floor / height, 1, (row_height - above - below) / height))


def _set_widths(figure: Figure, columns: int) -> None:
    width = figure.get_figwidth()
    inches = figure.dpi_scale_trans
    tick_room = {axes: _beside_ticks(axes) for axes in figure.axes}
    margins = [room + _height(axes.get_ylabel()) + _GAP for axes, room in tick_room.items()]
    lefts = [max(margins[column::columns]) for column in range(columns)]
    inner = (width - sum(lefts)) / columns - _RIGHT
    for index, (axes, room) in enumerate(tick_room.items()):
        box = axes.get_position()
        column = index % columns
        start = sum(lefts[: column + 1]) + column * (inner + _RIGHT)
        axes.set_position((start / width, box.y0, inner / width, box.height))
        axes.xaxis.set_label_coords(0.5, 0, axes.transAxes + ScaledTranslation(0, -_below_ticks(axes), inches))
        axes.yaxis.set_label_coords(0, 0.5, axes.transAxes + ScaledTranslation(-room, 0, inches))


def _height(text: str) -> float:
    return _TEXT_LINE * len(text.splitlines())


def _below_ticks(axes: Axes) -> float:
    labels = axes.xaxis.get_major_formatter().format_ticks(list(axes.xaxis.get_majorticklocs()))
    return _TICKS + max(map(_height, labels), default=0) + _GAP / 4


def _beside_ticks(axes: Axes) -> float:
    if not axes.yaxis.majorTicks[0].label1.get_visible():
        return 0.0
    low, high = sorted(axes.get_ylim())
    places = list(axes.yaxis.get_majorticklocs())
    font = axes.yaxis.majorTicks[0].label1.get_fontproperties()
    labels = zip(places, axes.yaxis.get_major_formatter().format_ticks(places), strict=True)
    measure = axes.figure.canvas.get_renderer().get_text_width_height_descent  # type: ignore[attr-defined]
    widths = [measure(label, font, False)[0] for place, label in labels if low <= place <= high]
    return _TICKS + max(widths, default=0) / axes.figure.dpi + _GAP
