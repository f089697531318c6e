from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from lrrepro.replication.report.axes_grid import place_in_grid
from lrrepro.replication.report.figure_layout import house_style


@pytest.mark.parametrize(("columns", "size"), [(1, (3.9, 12.5)), (2, (9.6, 6.5)), (3, (9.6, 6.5))])
def test_no_label_leaves_the_figure_or_meets_another(columns, size):
    with house_style():
        figure = Figure(figsize=size)
        FigureCanvasAgg(figure)
        for top in 1, 0.0012, -70_000, 30:
            axes = figure.add_axes((0, 0, 1, 1), xlabel="across", ylabel="up\nand up")
            axes.set_title("A title", fontsize="medium")
            axes.plot([0, 1], [0, top])
        axes.set_xticks([0, 1], ["one", "two\nor three\nlines"])
        place_in_grid(figure, columns, 0.3, size[1] - 0.2)
        figure.canvas.draw()
        boxes = [axes.get_tightbbox().transformed(figure.dpi_scale_trans.inverted()) for axes in figure.axes]
        assert all(box.x0 >= 0 and box.x1 <= size[0] and box.y0 >= 0.3 and box.y1 <= size[1] - 0.2 for box in boxes)
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
        for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
            low, high = sorted(axis.get_view_interval())
            ticks = [tick.label1 for tick in axis.get_major_ticks() if low <= tick.get_loc() <= high]
            assert not axis.label.get_window_extent().count_overlaps([tick.get_window_extent() for tick in ticks])
