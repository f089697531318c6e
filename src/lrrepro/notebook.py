"""What a notebook calls: load or compute the trials, draw the figure, judge the claims."""

import html
import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import pandas as pd
from IPython.display import HTML, Image, Markdown
from numpy.typing import ArrayLike

from lrrepro._moved import FormerStudyNames
from lrrepro.claims.estimate import Estimate
from lrrepro.experiments.definition import Findings
from lrrepro.experiments.more_trials import final_findings
from lrrepro.report import layout, pictures
from lrrepro.report.exhibits import draw_exhibits, save_exhibits
from lrrepro.report.render import render_part
from lrrepro.report.section import Section
from lrrepro.study.config import Config
from lrrepro.study.project import notebook_root
from lrrepro.study.results import Summary, write_csv
from lrrepro.trials.runner import Runner
from lrrepro.trials.work import Row
from lrrepro.user_solvers.plan import unusable_answers, user_points

_ONLY_FOR_DRAWING = ["solver", "label", "beside"]


def show_matrices(named: Mapping[str, ArrayLike]) -> Image:
    """All on the colour scale of the first. A missing entry is grey."""
    with layout.house_style():
        return Image(layout.to_png(pictures.matrices(named)), alt="; ".join(named))


def show_curves(
    x: ArrayLike, named: Mapping[str, ArrayLike], x_label: str, y_label: str, *, y_log: bool = False
) -> Image:
    """A curve that is named after a method has that method's colour and marker."""
    with layout.house_style():
        picture = pictures.curves(x, named, x_label, y_label, y_log)
        return Image(layout.to_png(picture), alt=f"{y_label} against {x_label}")


class _CaptionedImage(Image):
    """A viewer that shows HTML gets the figure as the report has it."""

    html = ""

    def _repr_html_(self) -> str:
        return self.html


class Study(FormerStudyNames):
    """One experiment. Arguments that are None take their value from config/config.yaml."""

    def __init__(self, experiment: str, **overrides: Any) -> None:
        self._config = Config(notebook_root(), {key: value for key, value in overrides.items() if value is not None})
        self._entry = self._config.entry(experiment)
        self.seed = self._config.settings.seed
        self.setup, self.published = self._entry.setup, self._entry.published

    def describe(self) -> Markdown:
        settings = self._config.settings
        values = "\n".join(f"{key}: {value}" for key, value in self.setup.model_dump(exclude={"mem_mb"}).items())
        return Markdown(
            f"{self._entry.experiment.about}\n\nThis run has the scale `{settings.scale}` and the seed {settings.seed}."
            f"\n\n<details><summary>Its grid</summary><pre>{html.escape(values)}</pre></details>"
        )

    @cached_property
    def trials(self) -> pd.DataFrame:
        """One row a trial. Those that the store lacks are computed now."""
        return self._load(self._entry.rows, "trials")

    @cached_property
    def user_trials(self) -> pd.DataFrame:
        """Those of the solvers named in config.yaml, told apart by the column `user_solver`."""
        tasks = self._entry.user_tasks
        return self._load(lambda runner: [row for task in tasks for row in task.run(runner)], "trials of your solvers")

    @cached_property
    def findings(self) -> Findings:
        return final_findings(self._entry.experiment, self.setup, self.published, self.trials)

    @property
    def curves(self) -> pd.DataFrame:
        return pd.DataFrame(self.findings.points)

    def figure(self) -> Image:
        """The paper's figure as we reproduce it. This saves it, with the follow-ups and the data of all."""
        section, png = self._drawn
        image = _CaptionedImage(png, alt=self._entry.experiment.title)
        image.html = render_part("figure", section, section.exhibits[0])
        return image

    def verdicts(self) -> HTML:
        """Judge each claim, and save the estimates for the report."""
        for warning in self._summary.warnings:
            print(f"Warning in {self._entry.id}: {warning}", file=sys.stderr)
        self._summary.save(self._config.results, self._entry.id)
        return HTML(render_part("verdict_and_numbers", Section(self._entry, self._summary, [])))

    def follow_ups(self) -> HTML:
        """What we varied, each under the question that it answers, and where we depart from the paper."""
        return HTML(render_part("follow_ups", self._drawn[0], True))

    @cached_property
    def _summary(self) -> Summary:
        left_out = Estimate.unknown().noting("This scale leaves the point out.")
        estimates = {name: self.findings.claims.get(name, left_out) for name in self.published.claims}
        trials = pd.concat([self.trials, self.user_trials]) if self._entry.user_solvers else self.trials
        seconds = dict(zip(trials.key, trials.cpu_seconds, strict=True))
        warnings = unusable_answers(self.user_trials) if self._entry.user_solvers else []
        versions = {text: list(runs.key) for text, runs in trials.groupby("versions")}
        return Summary(estimates, seconds, self.findings.table, warnings, versions)

    @cached_property
    def _drawn(self) -> tuple[Section, bytes]:
        results, name, section = self._config.results, self._entry.id, Section(self._entry, self._summary, [])
        found = replace(self.findings, points=self.findings.points + self._user_points())
        exhibits, png = draw_exhibits(self._entry, found, section.verdicts)
        save_exhibits(results, name, exhibits)
        points = pd.DataFrame(found.points).drop(columns=_ONLY_FOR_DRAWING, errors="ignore")
        write_csv(results / "curves" / f"{name}.csv", points)
        return replace(section, exhibits=exhibits), png

    def _load(self, rows_from: Callable[[Runner], list[Row]], what: str) -> pd.DataFrame:
        runner = self._config.runner()
        rows = rows_from(runner)
        print(f"{len({row['key'] for row in rows})} {what}, {runner.computed} of them computed just now")
        return pd.DataFrame(rows)

    def _user_points(self) -> list[dict[str, Any]]:
        experiment, points = self._entry.experiment, []
        for name, solver in self._entry.user_solvers.items():
            if slot := solver.slot_in(experiment):
                theirs = self.user_trials[self.user_trials.user_solver == name]
                points += user_points(experiment, self.setup, self.published, self.trials, theirs, slot)
        return points
