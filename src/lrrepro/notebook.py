"""What a notebook calls: load or compute the trials, draw the figure, judge the claims."""

import io
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd
from IPython.display import HTML, Image, Markdown

from lrrepro.claims.estimate import Estimate
from lrrepro.papers.experiment import Findings
from lrrepro.report.page import claims_html
from lrrepro.report.plots import draw, to_svg
from lrrepro.study.config import Config, ConfigError
from lrrepro.study.results import Summary, claims_table, write_csv
from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Store, write_atomically


class Study:
    """One experiment. Arguments that are None take their value from config/config.yaml."""

    def __init__(self, experiment: str, **overrides: Any) -> None:
        self._config = Config(_project_root(), {key: value for key, value in overrides.items() if value is not None})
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
        runner = Runner(Store(self._config.store), self._config.settings.seed)
        rows = [row for task in self._entry.tasks for row in task.run(runner)]
        print(f"{len({row['key'] for row in rows})} trials, {runner.computed} of them computed just now")
        return pd.DataFrame(rows)

    @cached_property
    def findings(self) -> Findings:
        return self._entry.experiment.analyse(self.trials, self.setup, self.published)

    @property
    def curves(self) -> pd.DataFrame:
        return pd.DataFrame(self.findings.points)

    def figure(self) -> Image:
        """Draw our curves over the published ones, and save the figure and its data."""
        results, name = self._config.results, self._entry.id
        figure = draw(self.findings, self.published.curves)
        write_atomically(results / "figures" / f"{name}.svg", to_svg(figure))
        write_csv(results / "curves" / f"{name}.csv", self.curves.drop(columns="dashed"))
        picture = io.BytesIO()
        figure.savefig(picture, format="png", dpi=90)
        return Image(picture.getvalue(), alt=self._entry.experiment.title)

    def verdicts(self) -> HTML:
        """Judge each claim, and save the estimates for the report."""
        left_out = Estimate.unknown().noting("This scale leaves the point out.")
        estimates = {name: self.findings.claims.get(name, left_out) for name in self.published.claims}
        seconds = dict(zip(self.trials.key, self.trials.cpu_seconds, strict=True))
        Summary(estimates, seconds, self.findings.table).save(self._config.results, self._entry.id)
        return HTML(claims_html(claims_table(self._entry, estimates), self.published.origin, self.findings.table))


def _project_root() -> Path:
    """Jupyter starts a notebook in its own folder, somewhere below the project's."""
    for folder in (Path.cwd(), *Path.cwd().parents):
        if (folder / "config" / "config.yaml").is_file():
            return folder
    raise ConfigError(f"there is no config/config.yaml in {Path.cwd()} or above it")
