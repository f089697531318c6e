"""Pictures of one small instance, for the notebooks."""

from collections.abc import Mapping

import matplotlib as mpl
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from lrrepro.replication.report.axes_grid import place_in_grid
from lrrepro.replication.report.looks import LOOKS, spare_look
from lrrepro.replication.report.plot_drawing import label_log_axis


def matrices(named: Mapping[str, ArrayLike]) -> Figure:
    arrays = [np.real(matrix) for matrix in named.values()]
    limit, colours = np.nanquantile(np.abs(arrays[0]), 0.99), mpl.colormaps["RdBu_r"].with_extremes(bad="0.6")
    columns = 2 if len(arrays) == 4 else min(len(arrays), 3)
    rows = -(-len(arrays) // columns)
    width, height = 2.4 * columns + 1, 2.6 * rows
    figure = Figure(figsize=(width, height))
    figure.subplots_adjust(0.1 / width, 0.1 / height, 1 - 1.05 / width, 1 - 0.3 / height, wspace=0.08, hspace=0.16)
    for index, (title, array) in enumerate(zip(named, arrays, strict=True), 1):
        axes = figure.add_subplot(rows, columns, index, xticks=[], yticks=[])
        image = axes.imshow(array, cmap=colours, vmin=-limit, vmax=limit, interpolation="nearest")
        axes.set_title(title, fontsize="medium", y=1)
    scale = figure.add_axes((1 - 0.9 / width, 0.5 - 1.05 / height, 0.11 / width, 1.9 / height))
    figure.colorbar(image, scale, format="%.2g")
    return figure


def curves(x: ArrayLike, named: Mapping[str, ArrayLike], x_label: str, y_label: str, y_log: bool) -> Figure:
    figure = Figure(figsize=(5.6, 3.4))
    FigureCanvasAgg(figure)
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label, yscale="log" if y_log else "linear")
    for index, (name, y) in enumerate(named.items()):
        colour, marker = LOOKS.get(name) or spare_look(index)
        axes.plot(x, y, color=colour, marker=marker, linestyle="-" if marker else "--", label=name)
    axes.legend()
    if y_log:
        label_log_axis(axes.yaxis, *axes.get_ylim())
    place_in_grid(figure, 1, 0, figure.get_figheight())
    return figure
