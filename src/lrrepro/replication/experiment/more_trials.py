"""Spend more trials where a claim is open, by a rule that is fixed before the run.

While a claim would be inconclusive if its interval were 1.5 times as wide, the trials that it rests on are doubled, at
most `doublings` times. Stopping on the data favours the samples that miss, so a claim that got more trials also gets a
wider interval. tests/replication/claims/test_coverage.py shows that it then covers.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.published import Claim, Published
from lrrepro.replication.claims.verdicts import judge
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.trials.trial import fingerprint
from lrrepro.replication.trials.work import Row, Task, Work, tasks_for

RunPlan = Callable[[list[Work]], list[Row]]

_MARGIN = 1.5
WIDENING = 1.15


def first_plan(experiment: Experiment[Any], setup: Setup) -> list[Work]:
    """Each row of trials gets the number of its piece of work, by which a claim names what it rests on."""
    return [replace(work, labels=work.labels | {"work": i}) for i, work in enumerate(experiment.plan(setup))]


def final_rows(experiment: Experiment[Any], setup: Setup, published: Published, run: RunPlan) -> list[Row]:
    plan = first_plan(experiment, setup)
    rows = run(plan)
    for _ in range(setup.doublings):
        doubled = _doubled(plan, experiment.analyse(pd.DataFrame(rows), setup, published), published)
        if doubled is None:
            break
        plan = doubled
        rows = run(plan)
    return rows


def added_tasks(
    experiment: Experiment[Any], setup: Setup, published: Published, run: RunPlan, doubling: int
) -> list[Task]:
    """List the tasks that this doubling adds or lengthens. It runs only the plans before it."""
    plans = [first_plan(experiment, setup)]
    for _ in range(doubling):
        doubled = _doubled(plans[-1], experiment.analyse(pd.DataFrame(run(plans[-1])), setup, published), published)
        if doubled is None:
            return []
        plans.append(doubled)
    earlier = {fingerprint(task.identity) for task in tasks_for(plans[-2])}
    return [task for task in tasks_for(plans[-1]) if fingerprint(task.identity) not in earlier]


def final_analysis(experiment: Experiment[Any], setup: Setup, published: Published, trials: pd.DataFrame) -> Analysis:
    found, counts = experiment.analyse(trials, setup, published), trials.work.value_counts()
    planned = [work.expected_trials for work in first_plan(experiment, setup)]
    for name in {name for name, _, work in found.grounds if any(counts[i] > planned[i] for i in work)}:
        found.widen(name, WIDENING)
    return found


def is_open(claim: Claim, estimate: Estimate) -> bool:
    return judge(claim, estimate.widened(_MARGIN)) == "inconclusive"


def _doubled(plan: list[Work], found: Analysis, published: Published) -> list[Work] | None:
    """It is None if no open claim earns more trials."""
    wanted = set(_open_work(found, published.claims))
    if not wanted:
        return None
    return [replace(work, count=2 * work.count) if i in wanted else work for i, work in enumerate(plan)]


def _open_work(found: Analysis, claims: Mapping[str, Claim]) -> Iterator[int]:
    for name, part, work in found.grounds:
        claim = claims.get(name)
        if claim and is_open(claim, found.claims[name]) and (part is None or is_open(claim, part)):
            yield from work
