"""Pictures of one small instance, for the notebooks."""

from collections.abc import Mapping

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from lrrepro.report.looks import LOOKS, spare_look


def matrices(named: Mapping[str, ArrayLike]) -> Figure:
    arrays = [np.real(matrix) for matrix in named.values()]
    limit, colours = np.nanquantile(np.abs(arrays[0]), 0.99), mpl.colormaps["RdBu_r"].with_extremes(bad="0.6")
    columns = 2 if len(arrays) == 4 else min(len(arrays), 3)
    rows = -(-len(arrays) // columns)
    figure = Figure(figsize=(2.4 * columns + 0.7, 2.6 * rows), layout="constrained")
    for index, (title, array) in enumerate(zip(named, arrays, strict=True), 1):
        axes = figure.add_subplot(rows, columns, index, xticks=[], yticks=[])
        image = axes.imshow(array, cmap=colours, vmin=-limit, vmax=limit, interpolation="nearest")
        axes.set_title(title, fontsize="medium")
    figure.colorbar(image, ax=figure.axes, shrink=0.8 / rows)
    return figure


def curves(x: ArrayLike, named: Mapping[str, ArrayLike], x_label: str, y_label: str, y_log: bool) -> Figure:
    figure = Figure(figsize=(5.6, 3.4), layout="constrained")
    axes = figure.add_subplot(xlabel=x_label, ylabel=y_label, yscale="log" if y_log else "linear")
    for index, (name, y) in enumerate(named.items()):
        colour, marker = LOOKS.get(name) or spare_look(index)
        axes.plot(x, y, color=colour, marker=marker, linestyle="-" if marker else "--", label=name)
    axes.legend()
    return figure
