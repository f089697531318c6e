"""What a notebook calls: load or compute the trials, draw the figure, judge the claims."""

import html
import sys
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd
from IPython.display import HTML, Image, Markdown, display

from lrrepro.errors import InputError
from lrrepro.experiment.definition import Analysis
from lrrepro.replication.config.project import BASES, is_notebook_job, notebook_root
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.settings import Settings
from lrrepro.replication.config.stored_calls import PlannedCode
from lrrepro.replication.record.examination import read_sample
from lrrepro.replication.replay import Replay
from lrrepro.replication.report.downloads import save_downloads
from lrrepro.replication.report.exhibits import draw_exhibits, save_exhibits, trace_figures
from lrrepro.replication.report.notebook_images import ImageWithHtml
from lrrepro.replication.report.recorded_source import about_to_compute, origins_of
from lrrepro.replication.report.render import render, render_part
from lrrepro.replication.report.section import Section
from lrrepro.replication.report.summary import MOVED, Summary
from lrrepro.replication.report.user_comparisons import comparisons_of
from lrrepro.replication.user_solvers.analysis import UserAnalysis, analyse_user_trials, behind_curves
from lrrepro.trials.progress import progress_of
from lrrepro.trials.runner import Runner
from lrrepro.trials.work import Row, Task

_SETTINGS = "scale", "seed", "store", "results", "solvers"  # those that a notebook has as parameters
_HOW_WE_JUDGE = (
    "Each claim has a range of values that we accept. It is reproduced if our 90% interval lies inside that range, "
    "it differs if the interval lies outside, and otherwise it is inconclusive."
)


class _Drawing(NamedTuple):
    section: Section  # with its exhibits
    png: bytes  # the first figure


class Study:
    """One experiment, with the parameters that are among a notebook's `variables` or given by name.

    The parameters are the settings and the keys of its grid. One that is None takes its value from the config folder.
    """

    def __init__(self, experiment: str, variables: Mapping[str, Any] | None = None, /, **named: Any) -> None:
        present = _given(variables or {})
        given = {key: present[key] for key in _SETTINGS if key in present} | _given(named)
        settings = {key: given.pop(key) for key in Settings.model_fields if key in given}
        self._config = _notebook_config(settings)
        grid_keys = self._config.catalogue.grid(experiment).model.model_fields
        parameters = {key: present[key] for key in grid_keys if key in present} | given
        self._entry = self._config.entry(experiment, parameters)
        self._runner = self._config.schedule.runner_for(self._entry)
        self.seed = self._runner.seed
        self._user_runner = Runner(self._runner.store, self.seed)
        self.setup = self._entry.setup
        self.published = self._entry.published

    def show(self) -> None:
        """Describe the set-up, get the trials, and show the figure, the verdicts and the follow-ups."""
        display(self.describe())
        figure = self.figure()
        display(Markdown("## The result"), figure, self.verdicts(), self.follow_ups())

    def describe(self) -> Markdown:
        """Give the set-up in words, what was changed of it, and the values of the grid."""
        settings = self._config.settings
        run = f"This run has the scale `{settings.scale}` and the seed {self.seed}."
        if len(self._runner.recorded):
            run += " So it takes the paper scale's trials from the record, and computes only those that it lacks."
        if not is_notebook_job():
            run += f" It saves its figures and curves in `{self._config.results}`."
        notice = self._entry.notice_of_changes
        values = "\n".join(f"{key} = {value!r}" for key, value in self.setup.model_dump(exclude={"mem_mb"}).items())
        paragraphs = [
            self._entry.about,
            notice and f'<p class="notice"><strong>{html.escape(notice, quote=False)}</strong></p>',
            run,
            f"<details open><summary>Its grid</summary><pre>{html.escape(values, quote=False)}</pre></details>",
        ]
        return Markdown("\n\n".join(filter(None, paragraphs)))

    def plan(self) -> pd.DataFrame:
        """Sum up the trials that the grid asks for, with a row for each series."""
        rows = [
            {"series": work.labels.get("series", ""), "problem": work.problem.function.__name__}
            | {"method": work.method.function.__name__, "points": 1, "trials": work.expected_trials}
            for work in self._entry.plan
        ]
        return pd.DataFrame(rows).groupby(["series", "problem", "method"], sort=False, as_index=False).sum()

    @cached_property
    def trials(self) -> pd.DataFrame:
        """A table with a row for each trial. Those that the store and the record lack are computed now."""
        self._announce_missing(self._entry.tasks, self._runner)
        return _as_table(self._entry.rows(self._runner), "trials", self._runner)

    @cached_property
    def user_trials(self) -> pd.DataFrame:
        """The trials of the solvers in config.yaml, and of the rivals that are told the rank for their sake."""
        return behind_curves(self._added_trials)

    def replay(self, row: Any) -> Replay:
        """Run a trial again, and give its `truth`, its `measurements` and its `estimate`.

        `row` is one of `trials`, of `user_trials` or of the file trials/<id>.csv, such as `study.trials.iloc[0]`.
        """
        row = _as_mapping(row)
        ours = row["key"] in set(self.trials.key)
        if not (ours or row["key"] in set(self._added_trials.get("key", []))):
            raise InputError(
                f"{self._entry.id} has no such trial here. Give Study the scale and the seed of its run. If you have "
                "edited the solver since, take the row from study.user_trials"
            )
        fetched = (self._runner if ours else self._user_runner).fetched.values()
        kept = next(trial for trial in fetched if trial["key"] == row["key"])
        trial = PlannedCode([self._entry], self._entry.user_solvers.values()).todays_trial(kept)
        assert trial
        slots = self._entry.experiment.slots_at(self.setup)
        measurements = trial.method.arguments.get("measurements")
        own = (
            slot for slot in slots if slot.measurements == measurements or (ours and slot.series == row.get("series"))
        )
        return Replay.of(trial, next(own, slots[0] if slots else None), row)

    @cached_property
    def analysis(self) -> Analysis:
        """The points of our curves and the estimate of each claim come from the trials alone."""
        return self._entry.analyse(self.trials)

    @property
    def curves(self) -> pd.DataFrame:
        """A table of our points, each with its interval."""
        return pd.DataFrame(self.analysis.points)

    def figure(self) -> Image:
        """Draw the paper's figure as we reproduce it, and save it with the follow-ups and the data of all."""
        section, png = self._drawing
        image = ImageWithHtml(png, alt=self._entry.experiment.title)
        image.html = render_part("figure", section, section.exhibits[0], self._way_to_results)
        return image

    def verdicts(self) -> HTML:
        """Judge each claim, compare any solvers of yours, and save the estimates for the report."""
        for warning in [*self._summary.warnings, *([MOVED] if self._summary.has_moved else [])]:
            print(f"Warning in {self._entry.id}: {warning}", file=sys.stderr)
        self._summary.save(self._config.results, self._entry.id)
        parts = [render_part("verdict_and_numbers", self._section)]
        if self.published.claims and not self._entry.changes:
            parts.insert(0, f"<p>{_HOW_WE_JUDGE}</p>")
        if comparisons := comparisons_of([self._section]):
            parts += ["<h2>Your solvers</h2>", render("comparisons.html", comparisons=comparisons, in_report=False)]
        return HTML("\n".join(parts))

    def follow_ups(self) -> HTML:
        """Show what we varied, under the question that it answers, and where we depart from the paper."""
        return HTML(render_part("follow_ups", self._drawing.section, True, self._way_to_results))

    @property
    def _way_to_results(self) -> str | None:
        """A run's notebook lies among its results, and can link to them. One that is run by hand may lie anywhere."""
        return "../" if is_notebook_job() else None

    def _announce_missing(self, tasks: list[Task], runner: Runner) -> None:
        if self._config.is_recorded and (missing := progress_of(tasks, runner).missing):
            print(about_to_compute(len(missing)), flush=True)

    @cached_property
    def _summary(self) -> Summary:
        estimates = self._entry.estimates(self.analysis)
        trials = pd.concat([self.trials, self._added_trials]) if self._entry.user_solvers else self.trials
        seconds = dict(zip(trials.key, trials.cpu_seconds, strict=True))
        versions = {text: list(runs.key) for text, runs in trials[~trials.recorded].groupby("versions")}
        origins = origins_of(trial for trial in self._runner.recorded if trial["key"] in seconds)
        sample = read_sample(self._config, self._entry.id) if origins else []
        return Summary(
            seed=self.seed,
            estimates=estimates,
            cpu_seconds=seconds,
            table=self.analysis.table,
            answers=self.analysis.answers,
            warnings=[*self._user_analysis.warnings, *self._on_machines(trials)],
            standings=self._user_analysis.standings,
            versions=versions,
            origins=origins,
            sample=sample,
            comparisons=self._user_analysis.comparisons,
            points=self.analysis.points,
        )

    def _on_machines(self, trials: pd.DataFrame) -> list[str]:
        machines = sorted(set(trials.machine))
        is_mixed = self._entry.experiment.one_machine and len(machines) > 1
        return [f"These times come from several machines, {machines}. For fair ones, use an empty store."] * is_mixed

    @cached_property
    def _section(self) -> Section:
        """The experiment's part of the report, still without its figures."""
        return Section(self._entry, self._summary, [])

    @cached_property
    def _drawing(self) -> _Drawing:
        results = self._config.results
        name = self._entry.id
        found = replace(self.analysis, points=self.analysis.points + self._user_analysis.points)
        user_curves = self._config.user_curves(self._entry)
        figures = trace_figures(self._entry, found, self._section.verdicts, user_curves, self._config.root)
        exhibits, png = draw_exhibits(name, figures, user_curves)
        save_exhibits(results, name, exhibits)
        trials = [self.trials, self.user_trials] if self._entry.user_solvers else [self.trials]
        save_downloads(results, self._entry, figures, found.points, trials)
        return _Drawing(replace(self._section, exhibits=exhibits), png)

    @cached_property
    def _added_trials(self) -> pd.DataFrame:
        """A user's solver adds its own trials, and a few of ours that are timed beside them."""
        tasks = self._entry.user_tasks
        runner = self._user_runner
        self._announce_missing(tasks, runner)
        rows = [row for task in tasks for row in task.run(runner)]
        return _as_table(rows, "trials for your solvers", runner) if rows else pd.DataFrame()

    @cached_property
    def _user_analysis(self) -> UserAnalysis:
        return analyse_user_trials(self._entry.contest, self.published, self.trials, self._added_trials)


def _as_mapping(row: Any) -> dict[str, Any]:
    """Take a row as pandas or the csv module gives it."""
    if isinstance(row, pd.DataFrame) and len(row) == 1:
        row = row.iloc[0]
    given = row._asdict() if hasattr(row, "_asdict") else row
    if isinstance(given, pd.DataFrame) or not isinstance(given, Mapping | pd.Series) or "key" not in given:
        raise InputError("replay takes one row of the trials, with its key, such as study.trials.iloc[0]")
    return dict(given)


def _given(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _notebook_config(settings: dict[str, Any]) -> Config:
    """A notebook that is run by hand gets a folder of its own, unless it names one that no run has written to."""
    config = Config(notebook_root(), settings)
    holds_a_run = any(path for name in ("logs", BASES) for path in config.results.parent.glob(f"*/{name}"))
    if is_notebook_job() or ("results" in settings and not holds_a_run):
        return config
    return config.replacing(results=f"{config.settings.results}/by-hand")


def _as_table(rows: list[Row], what: str, runner: Runner) -> pd.DataFrame:
    """Make a table of the rows, and print where their trials came from."""
    counts = f"{len({row['key'] for row in rows})} {what}, {runner.computed} of them computed just now"
    recorded = {row["key"] for row in rows if row["recorded"]}
    print(f"{counts} and {len(recorded)} read from the record" if recorded else counts)
    return pd.DataFrame(rows)
