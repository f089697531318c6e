"""Places a figure's axes in a grid. Matplotlib's layout engines would take longer than all the drawing."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import ScaledTranslation

# In inches.
_TEXT_LINE = 0.17
_TICKS = 0.1  # from the axes to the labels of their ticks
_GAP = 0.08
_RIGHT = 0.27  # The last tick's label reaches past the axes.


def place_in_grid(figure: Figure, columns: int, bottom: float, top: float) -> None:
    """Fill the figure between two heights, which are in inches."""
    every, (width, height) = figure.axes, figure.get_size_inches()
    rows = -(-len(every) // columns)
    above = _GAP + max(_height(axes.get_title()) + _GAP for axes in every)
    below = max(_below_ticks(axes) + _height(axes.get_xlabel()) for axes in every) + _GAP
    pitch = (top - bottom) / rows
    # The height decides the ticks, and their labels then decide the width.
    for index, axes in enumerate(every):
        floor = top - (index // columns + 1) * pitch + below
        axes.set_position((0, floor / height, 1, (pitch - above - below) / height))
    beside = [_beside_ticks(axes) for axes in every]
    left = max(room + _height(axes.get_ylabel()) for room, axes in zip(beside, every, strict=True)) + _GAP
    for index, (axes, room) in enumerate(zip(every, beside, strict=True)):
        box, start = axes.get_position(), index % columns / columns + left / width
        axes.set_position((start, box.y0, 1 / columns - (left + _RIGHT) / width, box.height))
        inches = figure.dpi_scale_trans
        axes.xaxis.set_label_coords(0.5, 0, axes.transAxes + ScaledTranslation(0, -_below_ticks(axes), inches))
        axes.yaxis.set_label_coords(0, 0.5, axes.transAxes + ScaledTranslation(-room, 0, inches))


def _height(text: str) -> float:
    return _TEXT_LINE * len(text.splitlines())


def _below_ticks(axes: Axes) -> float:
    labels = axes.xaxis.get_major_formatter().format_ticks(list(axes.xaxis.get_majorticklocs()))
    return _TICKS + max(map(_height, labels), default=0) + _GAP / 4


def _beside_ticks(axes: Axes) -> float:
    low, high = sorted(axes.get_ylim())
    places, font = list(axes.yaxis.get_majorticklocs()), axes.yaxis.majorTicks[0].label1.get_fontproperties()
    labels = zip(places, axes.yaxis.get_major_formatter().format_ticks(places), strict=True)
    measure = axes.figure.canvas.get_renderer().get_text_width_height_descent  # type: ignore[attr-defined]
    widths = [measure(label, font, False)[0] for place, label in labels if low <= place <= high]
    return _TICKS + max(widths, default=0) / axes.figure.dpi + _GAP
