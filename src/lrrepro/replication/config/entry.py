"""One experiment as the config and the code describe it, and its trials."""

from collections import Counter
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from lrrepro.errors import InputError
from lrrepro.experiment.definition import Analysis, Experiment, Setup
from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.figures import Figure
from lrrepro.experiment.published import NumberedResult, Paper, Published
from lrrepro.replication.config.claims_file import Commentary
from lrrepro.replication.config.committed import CommittedVerdicts, EarlierRuns
from lrrepro.replication.config.discovery import naming_the_users_line
from lrrepro.replication.config.grid import Change
from lrrepro.replication.config.sentences import Finding
from lrrepro.replication.user_solvers.plan import Contest
from lrrepro.replication.user_solvers.solver import UserSolver
from lrrepro.trials.progress import Progress, SupportsFind, progress_of
from lrrepro.trials.runner import Runner
from lrrepro.trials.work import Row, Task, Work, tasks_for

CONCLUSION = "conclusion"  # names the answer of an experiment that has no row in the scoreboard
_MOST_TRIALS = 1_000_000  # in one experiment
_USER_SOLVER_MB = 1000  # for the dense copies that it is handed


@dataclass(frozen=True)
class ExperimentEntry:
    """An experiment's code together with its set-up at one scale, its claims and the sentences about them."""

    id: str
    paper_id: str
    paper: Paper
    experiment: Experiment[Any]
    setup: Setup
    published: Published
    notebook: Path = Path()  # If it does not exist, the run writes a plain one.
    commentary: Commentary = field(default_factory=Commentary)
    findings: list[Finding] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # those that describe it, outside the package
    sources: list[Path] = field(default_factory=list)  # the code of a user's experiment, its own module first
    has_users_claims: bool = False
    added_claims: set[str] = field(default_factory=set)  # those of a user's copy that the project lacks
    changes: list[Change] = field(default_factory=list)  # With any of these, the run gives no verdict.
    user_solvers: dict[str, UserSolver] = field(default_factory=dict)
    store: Path = Path()  # It knows what those have read.
    is_recorded: bool = False  # Our own trials come from the record.
    committed: CommittedVerdicts = field(default_factory=CommittedVerdicts)
    earlier: EarlierRuns = field(default_factory=EarlierRuns)

    @property
    def about(self) -> str:
        """The set-up in words, with this run's numbers."""
        about = self.experiment.about
        return about(self.setup) if callable(about) else about

    @property
    def notice_of_changes(self) -> str:
        """A sentence on what the user has changed of the set-up, or nothing if it is the paper's."""
        if not self.changes:
            return ""
        original = "our usual" if self.paper.is_own_work else "the paper's"
        notice = f"This is not {original} set-up: {'; '.join(map(str, self.changes))}."
        consequence = f"So this run gives numbers and no verdict. Claims and published values are of {original} set-up."
        return f"{notice} {consequence}" if self.published.claims else notice

    @property
    def mem_mb(self) -> int:
        return self.setup.mem_mb + (_USER_SOLVER_MB if self.user_solvers else 0)

    @property
    def results(self) -> dict[str, NumberedResult]:
        return self.published.results

    @property
    def compares_times(self) -> bool:
        return self.experiment.shows_times(self.published)

    def expected_verdict(self, claim: str) -> str | None:
        """The sentences about this claim were written for this verdict, which is the pilot's until it is recorded."""
        note = self.commentary.claim_notes.get(claim)
        in_pilot = self.earlier.pilot_claims.get(claim, {}).get("verdict")
        return (note and note.verdict) or self.committed.claims.get(claim) or in_pilot

    def expected_outcome(self, title: str) -> str | None:
        """The finding of this numbered result was written for this verdict."""
        note = self.commentary.result_notes.get(title)
        return (note and note.verdict) or self.committed.results.get(title)

    def estimates(self, found: Analysis) -> dict[str, Estimate]:
        return {name: found.claims.get(name) or self._missing_estimate(name) for name in self.published.claims}

    def _missing_estimate(self, claim: str) -> Estimate:
        if claim in self.added_claims:
            reason = f"This run computes no claim named {claim}. An experiment's `analyse` states those that it has."
        else:
            reason = f"This {'set-up' if self.changes else 'scale'} leaves the point out."
        return Estimate.unknown().noting(reason)

    @cached_property
    def plan(self) -> list[Work]:
        """The work to do. Each piece is labelled with its place, by which users' trials are paired with ours."""
        with self._naming_faults():
            # Any trial may bear on a claim, and users' solvers follow the trials of a slot.
            slots = {slot.series for slot in self.experiment.slots_at(self.setup)}
            idle = set() if self.published.claims else self.unwanted_rivals - slots
            wanted = (work for work in self.experiment.plan(self.setup) if work.labels.get("series") not in idle)
            plan = [replace(work, labels=work.labels | {"work": place}) for place, work in enumerate(wanted)]
            # Taking the keys here refuses an argument that is no plain value.
            calls = {call.key: call.function for work in plan for call in (work.problem, work.method)}
            names = Counter(function.__name__ for function in set(calls.values()))
            if twice := [name for name, count in names.items() if count > 1]:
                raise InputError(f"the plan has two functions named {twice[0]}, whose trials could not be told apart")
        if (count := sum(work.expected_trials for work in plan)) > _MOST_TRIALS:
            raise InputError(f"the grid of {self.id} asks for {count:,} trials, and the limit is {_MOST_TRIALS:,}")
        return plan

    @cached_property
    def tasks(self) -> list[Task]:
        return tasks_for(self.plan)

    @cached_property
    def contest(self) -> Contest:
        return Contest(self.experiment, self.setup, self.plan, self.user_solvers, self.store, self.is_recorded)

    @cached_property
    def user_tasks(self) -> list[Task]:
        return tasks_for(self.contest.work())

    @property
    def unwanted_rivals(self) -> set[str]:
        """The rivals that none of the user's solvers names, which the figures leave out. A paper's figure keeps all."""
        if self.results or not self.user_solvers:
            return set()
        return {
            name for name in self.experiment.rivals if not any(one.meets(name) for one in self.user_solvers.values())
        }

    def rows(self, runner: Runner) -> list[Row]:
        """Give all our trials, and compute those that the runner does not find."""
        return [row for task in self.tasks for row in task.run(runner)]

    def analyse(self, trials: pd.DataFrame) -> Analysis:
        with self._naming_faults():
            found = self.experiment.analyse(trials, self.setup, self.published)
            if not isinstance(found, Analysis):
                raise InputError("analyse must return its Analysis")
        return found

    def figures(self, found: Analysis) -> list[Figure]:
        with self._naming_faults():
            return self.experiment.figures(found, self.setup, self.published)

    def _naming_faults(self) -> AbstractContextManager[None]:
        return naming_the_users_line(self.sources[0] if self.sources else None)

    def progress(self, runner: Runner) -> Progress:
        return self.own_progress(runner) + progress_of(self.user_tasks, runner)

    def own_progress(self, source: SupportsFind) -> Progress:
        return progress_of(self.tasks, source)
