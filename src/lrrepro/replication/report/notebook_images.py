"""Pictures of one small instance, as the output of a notebook's cell."""

from collections.abc import Mapping

import matplotlib as mpl
import numpy as np
from IPython.display import Image
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from lrrepro.replication.config.project import notebook_root
from lrrepro.replication.report import figure_layout
from lrrepro.replication.report.axes_grid import grid_shape, place_in_grid
from lrrepro.replication.report.looks import named_looks, spare_look
from lrrepro.replication.report.plot_drawing import label_log_axis
from lrrepro.replication.report.render import render_part

# In inches.
_CELL_WIDTH = 2.4
_CELL_HEIGHT = 2.6
_MARGIN = 0.1
_TITLE = 0.3
_COLOUR_BAR_ROOM = 1.0
_COLOUR_BAR_WIDTH = 0.11
_COLOUR_BAR_HEIGHT = 1.9

_COLOURED_SHARE = 0.99  # of the first matrix's entries lie within the colour scale


def show_matrices(named: Mapping[str, ArrayLike]) -> Image:
    """Draw all the matrices on the colour scale of the first. A missing entry is grey."""
    with figure_layout.house_style():
        wide = figure_layout.to_png(_matrices(named))
        narrow = figure_layout.to_png(_matrices(named, narrow=True))
    image = ImageWithHtml(wide, alt="; ".join(named))
    image.html = render_part("picture", wide, narrow, image.alt)
    return image


def show_curves(
    x: ArrayLike, named: Mapping[str, ArrayLike], x_label: str, y_label: str, *, y_log: bool = False
) -> Image:
    """A curve that is named after a method has that method's colour and marker."""
    with figure_layout.house_style():
        picture = _curves(x, named, x_label, y_label, y_log)
        return Image(figure_layout.to_png(picture), alt=f"{y_label} against {x_label}")


class ImageWithHtml(Image):
    """A viewer that shows HTML gets the figure as the report has it."""

    html = ""

    def _repr_html_(self) -> str:
        return self.html


def _matrices(named: Mapping[str, ArrayLike], *, narrow: bool = False) -> Figure:
    """Side by side, or one below the other for a `narrow` screen."""
    arrays = [np.real(matrix) for matrix in named.values()]
    limit = np.nanquantile(np.abs(arrays[0]), _COLOURED_SHARE)
    colours = mpl.colormaps["RdBu_r"].with_extremes(bad="0.6")
    rows, columns = grid_shape(len(arrays), narrow=narrow)
    width = _CELL_WIDTH * columns + _COLOUR_BAR_ROOM
    height = _CELL_HEIGHT * rows
    figure = Figure(figsize=(width, height))
    right = 1 - _COLOUR_BAR_ROOM / width
    figure.subplots_adjust(_MARGIN / width, _MARGIN / height, right, 1 - _TITLE / height, wspace=0.08, hspace=0.16)
    for index, (title, array) in enumerate(zip(named, arrays, strict=True), 1):
        axes = figure.add_subplot(rows, columns, index, xticks=[], yticks=[])
        image = axes.imshow(array, cmap=colours, vmin=-limit, vmax=limit, interpolation="nearest")
        axes.set_title(title, fontsize="medium", y=1)
    bar_height = _COLOUR_BAR_HEIGHT / height
    bar = figure.add_axes((right + _MARGIN / width, (1 - bar_height) / 2, _COLOUR_BAR_WIDTH / width, bar_height))
    figure.colorbar(image, bar, format="%.2g")
    return figure


def _curves(x: ArrayLike, named: Mapping[str, ArrayLike], x_label: str, y_label: str, y_log: bool) -> Figure:
    figure = Figure(figsize=(5.6, 3.4))
    FigureCanvasAgg(figure)
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label, yscale="log" if y_log else "linear")
    looks = named_looks(notebook_root())
    for index, (name, y) in enumerate(named.items()):
        colour, marker = looks.get(name) or spare_look(index)
        axes.plot(x, y, color=colour, marker=marker, linestyle="-" if marker else "--", label=name)
    axes.legend()
    if y_log:
        label_log_axis(axes.yaxis, *axes.get_ylim())
    place_in_grid(figure, 1, 0, figure.get_figheight())
    return figure
