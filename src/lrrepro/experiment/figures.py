"""What an experiment's figures show. `report/` draws them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

SETTING_LOOKS = 12  # The report has so many for the settings of one method


@dataclass(frozen=True)
class Panel:
    """A pair of axes. With `ticks`, x counts categories from 0. Long lines mark only some of their points."""

    name: str
    x_label: str
    y_label: str
    x_log: bool = False
    y_log: bool = False
    style: Literal["lines", "long lines", "boxes", "points", "histogram", "heat maps"] = "lines"
    ticks: Sequence[str] = ()
    from_zero: bool = False  # so that a flat curve looks flat


@dataclass(frozen=True)
class Line:
    """Our points of one `series` and `panel`, and the published ones of the same names.

    method: its entry in config/looks.yaml, if that is not the series.
    label: its name in the legend, if that is not the method.
    shade: from -1 (light) to 1 (dark), for one method at several settings.
    ours: False for a method that we did not run, which has published points alone.
    """

    series: str
    panel: str = ""
    method: str = ""
    label: str = ""
    shade: float = 0.0
    ours: bool = True

    @property
    def legend(self) -> str:
        return self.label or self.method or self.series


def at_settings(panel: str, labels: dict[str, str], first: int = 0) -> list[Line]:
    """Give each setting of one method a colour and marker of its own. A later panel goes on from `first`."""
    return [
        Line(name, panel, f"Setting {index % SETTING_LOOKS}", label)
        for index, (name, label) in enumerate(labels.items(), first)
    ]


@dataclass(frozen=True)
class Printed:
    """A number or statement of the paper that has no curve: single points, a line, or a band up to `upper`."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["points", "line", "band"] = "points"
    upper: Sequence[float] = ()


@dataclass(frozen=True)
class Plot:
    """One panel with its lines.

    `x_factor` turns the x of the points into the unit of the paper's axis.
    """

    axes: Panel
    lines: Sequence[Line]
    printed: Sequence[Printed] = ()
    x_factor: float = 1.0


class CurveName(NamedTuple):
    """A curve as a reader sees it: the name of its follow-up if any, the title of its panel, and its legend."""

    figure: str
    panel: str
    series: str


class Cell(NamedTuple):
    """A cell that shows the value of a `claim` is marked with its verdict."""

    text: str
    claim: str = ""


@dataclass(frozen=True)
class Table:
    """A table in the place of a plot.

    `columns` has a heading for each group of columns, and one for each column under it.
    """

    title: str
    columns: dict[str, list[str]]
    rows: list[list[Cell]]
    panel: str = ""  # of the points whose x counts these rows

    @property
    def headings(self) -> list[str]:
        return [f"{group}\n{name}".strip() for group, names in self.columns.items() for name in names]

    @property
    def row_names(self) -> list[str]:
        """The first group of columns says what each row is about."""
        names = next(iter(self.columns.values()))
        return [
            ", ".join(f"{name} {cell.text}".strip() for name, cell in zip(names, row, strict=False))
            for row in self.rows
        ]


@dataclass(frozen=True)
class Figure:
    """An experiment's first figure is the paper's. Each later one has a `name` for its file, and a `question`.

    papers_trials: the trials behind a point in the paper, or empty if nobody has published such a figure.
    needs: a series without which the figure is left out.
    trials: behind each cell of the tables.
    thumbnails: the plot that stands for each of the experiment's rows in the scoreboard.
    columns: of panels on a page, if they must be that many.
    """

    caption: str
    plots: Sequence[Plot] = ()
    name: str = ""
    question: str = ""
    papers_trials: str = ""
    needs: str = ""
    share_y: bool = False
    tables: Sequence[Table] = ()
    trials: Sequence[int] = ()
    thumbnails: Sequence[int] = (0,)
    columns: int = 0

    def curve_names(self, plot: Plot) -> list[CurveName]:
        """Name each line of the plot. Among several panels, one without a title goes by the label of its x axis."""
        panel = plot.axes.name or (plot.axes.x_label if len(self.plots) > 1 else "")
        return [CurveName(self.name, panel, line.legend) for line in plot.lines]
