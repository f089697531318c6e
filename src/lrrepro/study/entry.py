"""One experiment as the config and the code describe it, and its trials."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from lrrepro.claims.published import NumberedResult, Paper, Published
from lrrepro.claims.scoreboard import RecordedResult
from lrrepro.claims.verdicts import Recorded
from lrrepro.experiments.definition import Experiment, Setup
from lrrepro.experiments.more_trials import final_rows, first_plan
from lrrepro.study.findings import Sentence
from lrrepro.trials.progress import Progress, progress_of
from lrrepro.trials.runner import Runner
from lrrepro.trials.work import Row, Task, Work, tasks_for
from lrrepro.user_solvers.plan import user_plan
from lrrepro.user_solvers.solver import UserSolver

CONCLUSION = "conclusion"  # of an experiment that has no row in the scoreboard
_USER_SOLVER_MB = 1000  # for the dense copies that it is handed


class _Unfinished(Exception):
    pass


@dataclass(frozen=True)
class Entry:
    id: str
    paper_id: str
    paper: Paper
    experiment: Experiment[Any]
    setup: Setup
    published: Published
    recorded: dict[str, Recorded]
    recorded_results: dict[str, RecordedResult]
    user_solvers: dict[str, UserSolver]
    answers: dict[str, Sentence] = field(default_factory=dict)  # by the name of a follow-up, or CONCLUSION

    @property
    def mem_mb(self) -> int:
        return self.setup.mem_mb + (_USER_SOLVER_MB if self.user_solvers else 0)

    @property
    def results(self) -> dict[str, NumberedResult]:
        return self.published.results

    @cached_property
    def tasks(self) -> list[Task]:
        """Those that are planned before any has run."""
        return tasks_for(first_plan(self.experiment, self.setup))

    @cached_property
    def user_tasks(self) -> list[Task]:
        return tasks_for(user_plan(self.experiment, self.setup, self.user_solvers))

    def rows(self, runner: Runner) -> list[Row]:
        """All our trials, with those that open claims call for."""

        def run(plan: list[Work]) -> list[Row]:
            return [row for task in tasks_for(plan) for row in task.run(runner)]

        return final_rows(self.experiment, self.setup, self.published, run)

    def progress(self, runner: Runner) -> Progress:
        """The trials that open claims call for are known only once all earlier ones are stored."""
        found = Progress()

        def read(plan: list[Work]) -> list[Row]:
            nonlocal found
            found = progress_of(tasks_for(plan), runner)
            if found.missing:
                raise _Unfinished
            return found.rows

        with suppress(_Unfinished):
            final_rows(self.experiment, self.setup, self.published, read)
        return found + progress_of(self.user_tasks, runner)
