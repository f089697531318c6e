"""A notebook's own pictures, each with a description and with a second form for a phone."""

from collections.abc import Callable, Mapping
from functools import partial

import matplotlib as mpl
import numpy as np
import seaborn as sns
from IPython.display import Image
from matplotlib import pyplot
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
_PHONE_WIDTH = 3.9
_ONE_PANEL_WIDTH = 5.6
_PANEL_WIDTH = 3.2  # among several
_ONE_PANEL_HEIGHT = 3.4
_PANEL_HEIGHT = 2.5

_COLOURED_SHARE = 0.99  # of the first matrix's entries lie within the colour scale
_MOST_MARKERS = 50  # on one curve


def show_matrices(named: Mapping[str, ArrayLike]) -> Image:
    """Draw all the matrices on the colour scale of the first. A missing entry is grey."""
    return _for_both_screens(partial(_matrices, named), f"Matrices as colours: {'; '.join(named)}")


def show_curves(
    x: ArrayLike, named: Mapping[str, ArrayLike], x_label: str, y_label: str, *, y_log: bool = False
) -> Image:
    """A curve that is named after a method has that method's colour and marker."""
    with figure_layout.house_style():
        figure = _curves(x, named, x_label, y_label, y_log)
    return _for_both_screens(partial(_arranged, figure), f"{y_label} against {x_label}, for {', '.join(named)}")


def show_plot(plot: sns.FacetGrid, x_label: str, y_label: str) -> Image:
    """Show what seaborn's `relplot` or `catplot` has drawn. On a phone its panels stand one below the other."""
    figure = plot.figure
    pyplot.close(figure)  # Jupyter would show it a second time.
    FigureCanvasAgg(figure)
    if plot.legend:
        sns.move_legend(plot, "upper center", frameon=False)
    for axes in figure.axes:
        axes.set_xlabel(x_label, visible=True)
        axes.set_ylabel(y_label, visible=True)
        axes.tick_params(labelbottom=True, labelleft=True)
        for axis in axes.xaxis, axes.yaxis:
            if axis.get_scale() == "log":
                label_log_axis(axis, *axis.get_view_interval())
    return _for_both_screens(partial(_arranged, figure), f"The trials' {y_label} against {x_label}")


class ImageWithHtml(Image):
    """A viewer that shows HTML gets the figure as the report has it."""

    html = ""

    def _repr_html_(self) -> str:
        return self.html


def _for_both_screens(draw: Callable[..., Figure], description: str) -> Image:
    with figure_layout.house_style():
        wide, narrow = (figure_layout.to_png(draw(narrow=narrow)) for narrow in (False, True))
    image = ImageWithHtml(wide, alt=description)
    image.html = render_part("picture", wide, narrow, description)
    return image


def _arranged(figure: Figure, *, narrow: bool) -> Figure:
    """Set the figure's size, and put its panels below any legend."""
    rows, columns = grid_shape(len(figure.axes), narrow=narrow)
    width = _PHONE_WIDTH if narrow else max(_ONE_PANEL_WIDTH, _PANEL_WIDTH * columns)
    height = _ONE_PANEL_HEIGHT if rows == 1 else _PANEL_HEIGHT * rows
    legend_height = sum(legend.get_window_extent().height / figure.dpi + _MARGIN for legend in figure.legends)
    figure.set_size_inches(width, height + legend_height)
    place_in_grid(figure, columns, 0, height)
    return figure


def _matrices(named: Mapping[str, ArrayLike], *, narrow: bool) -> Figure:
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
    figure = Figure()
    FigureCanvasAgg(figure)
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label, yscale="log" if y_log else "linear")
    looks = named_looks(notebook_root())
    every = np.size(x) // _MOST_MARKERS + 1
    for index, (name, y) in enumerate(named.items()):
        colour, marker = looks.get(name) or spare_look(index)
        axes.plot(x, y, "-" if marker else "--", color=colour, marker=marker, markevery=every, label=name)
    axes.legend()
    if y_log:
        label_log_axis(axes.yaxis, *axes.get_ylim())
    return figure
