"""Pictures as the output of a notebook's cell."""

from collections.abc import Mapping

from IPython.display import Image
from numpy.typing import ArrayLike

from lrrepro.replication.report import figure_layout, instance_pictures
from lrrepro.replication.report.render import render_part


def show_matrices(named: Mapping[str, ArrayLike]) -> Image:
    """Draw all the matrices on the colour scale of the first. A missing entry is grey."""
    with figure_layout.house_style():
        wide = figure_layout.to_png(instance_pictures.matrices(named))
        narrow = figure_layout.to_png(instance_pictures.matrices(named, narrow=True))
    image = ImageWithHtml(wide, alt="; ".join(named))
    image.html = render_part("picture", wide, narrow, image.alt)
    return image


def show_curves(
    x: ArrayLike, named: Mapping[str, ArrayLike], x_label: str, y_label: str, *, y_log: bool = False
) -> Image:
    """A curve that is named after a method has that method's colour and marker."""
    with figure_layout.house_style():
        picture = instance_pictures.curves(x, named, x_label, y_label, y_log)
        return Image(figure_layout.to_png(picture), alt=f"{y_label} against {x_label}")


class ImageWithHtml(Image):
    """A viewer that shows HTML gets the figure as the report has it."""

    html = ""

    def _repr_html_(self) -> str:
        return self.html
