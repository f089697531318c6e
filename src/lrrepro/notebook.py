"""What a notebook calls: load or compute the trials, draw the figure, judge the claims."""

import io
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import pandas as pd
from IPython.display import HTML, Image, Markdown
from matplotlib import style

from lrrepro._moved import FormerStudyNames
from lrrepro.atomic import write_atomically
from lrrepro.claims.estimate import Estimate
from lrrepro.experiments.definition import Findings
from lrrepro.experiments.more_trials import final_findings
from lrrepro.report.page import claims_html
from lrrepro.report.plots import draw, to_svg
from lrrepro.study.config import Config
from lrrepro.study.project import notebook_root
from lrrepro.study.results import Summary, claims_table, write_csv
from lrrepro.trials.runner import Runner
from lrrepro.trials.work import Row
from lrrepro.user_solvers.plan import unusable_answers, user_points


class Study(FormerStudyNames):
    """One experiment. Arguments that are None take their value from config/config.yaml."""

    def __init__(self, experiment: str, **overrides: Any) -> None:
        self._config = Config(notebook_root(), {key: value for key, value in overrides.items() if value is not None})
        self._entry = self._config.entry(experiment)
        self.seed = self._config.settings.seed
        self.setup, self.published = self._entry.setup, self._entry.published

    def describe(self) -> Markdown:
        settings = self._config.settings
        lines = [f"Scale `{settings.scale}`, seed {settings.seed}. {self._entry.experiment.about}", ""]
        lines += [f"- `{key}`: `{value}`" for key, value in self.setup.model_dump(exclude={"mem_mb"}).items()]
        lines += ["", "Where we depart from the paper or fill a gap in it:", ""]
        return Markdown("\n".join(lines + [f"- {text}" for text in self._entry.experiment.departures]))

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
        """Draw our curves over the published ones, and save the figure and its data."""
        results, name = self._config.results, self._entry.id
        found = replace(self.findings, points=self.findings.points + self._user_points())
        picture = io.BytesIO()
        with style.context("default"):  # whatever the reader's own Jupyter has set
            figure = draw(found, self.published.curves)
            write_atomically(results / "figures" / f"{name}.svg", to_svg(figure))
            figure.set_layout_engine("none")  # Saving has laid it out.
            figure.savefig(picture, format="png", dpi=90)
        write_csv(results / "curves" / f"{name}.csv", pd.DataFrame(found.points).drop(columns="dashed"))
        return Image(picture.getvalue(), alt=self._entry.experiment.title)

    def show(self, *series: str, panels: Sequence[str] = ()) -> Image | Markdown:
        """Some of the curves alone, over their published values, to answer one question. Nothing is saved."""
        points = [p for p in self.findings.points if p["series"] in series and (not panels or p["panel"] in panels)]
        shown = [panel for panel in self.findings.panels if any(point["panel"] == panel.name for point in points)]
        if not shown:
            return Markdown("This scale does not run these curves.")
        picture, names = io.BytesIO(), [panel.name for panel in shown]
        published = [curve for curve in self.published.curves if curve.series in series and curve.panel in names]
        with style.context("default"):
            draw(replace(self.findings, panels=shown, points=points), published).savefig(picture, format="png", dpi=90)
        return Image(picture.getvalue(), alt="; ".join(series))

    def verdicts(self) -> HTML:
        """Judge each claim, and save the estimates for the report."""
        left_out = Estimate.unknown().noting("This scale leaves the point out.")
        estimates = {name: self.findings.claims.get(name, left_out) for name in self.published.claims}
        trials = pd.concat([self.trials, self.user_trials]) if self._entry.user_solvers else self.trials
        seconds = dict(zip(trials.key, trials.cpu_seconds, strict=True))
        warnings = unusable_answers(self.user_trials) if self._entry.user_solvers else []
        for warning in warnings:
            print(f"Warning in {self._entry.id}: {warning}", file=sys.stderr)
        versions = {text: list(runs.key) for text, runs in trials.groupby("versions")}
        Summary(estimates, seconds, self.findings.table, warnings, versions).save(self._config.results, self._entry.id)
        return HTML(claims_html(claims_table(self._entry, estimates), self.published.origin, self.findings.table))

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
