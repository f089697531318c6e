from collections import Counter

import pandas as pd
import pytest

from lrrepro.replication.claims import intervals
from lrrepro.replication.claims.estimate import smallest
from lrrepro.replication.claims.published import Published
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.further_jobs import further_jobs
from lrrepro.replication.experiment.definition import Analysis, Experiment, Setup
from lrrepro.replication.experiment.grouping import split
from lrrepro.replication.experiment.more_trials import WIDENING, final_analysis
from lrrepro.replication.trials.runner import Runner
from lrrepro.replication.trials.shards import shards_of
from lrrepro.replication.trials.store import Store
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Batch

PUBLISHED = Published(origin="", claims={"c": {"text": "", "source": "statement", "tolerance": {"above": 0}}})


def draw(rng, *, mean):
    return rng.normal(mean)


def report(problem):
    return {"value": problem}


def analyse(trials, setup, published):
    found = Analysis()
    points = [(intervals.mean(runs.value), runs) for _, runs in split(trials, "mean")]
    found.claim("c", smallest([estimate for estimate, _ in points]), points)
    return found


def entry(means, doublings, seconds=0.0):
    plan = [Batch(Call(draw, mean=mean), Call(report), 5, seconds, {}) for mean in means]
    experiment = Experiment("", "", "", Setup, lambda _: plan, analyse, lambda *_: [])
    return ExperimentEntry("", "", None, experiment, Setup(doublings=doublings), PUBLISHED)


@pytest.mark.parametrize(
    ("means", "doublings", "counts"), [([0, 50], 3, [40, 5]), ([0, 50], 0, [5, 5]), ([0, -50], 3, [5, 5])]
)
def test_only_the_open_points_of_an_open_claim_get_more_trials(tmp_path, means, doublings, counts):
    rows = entry(means, doublings).rows(Runner(Store(tmp_path), 0))
    assert [Counter(row["mean"] for row in rows)[mean] for mean in means] == counts


@pytest.mark.parametrize(("doublings", "factor"), [(0, 1), (1, WIDENING)])
def test_a_claim_that_got_more_trials_gets_a_wider_interval(tmp_path, doublings, factor):
    made = entry([0], doublings)
    trials = pd.DataFrame(made.rows(Runner(Store(tmp_path), 0)))
    found, plain = (
        final_analysis(made.experiment, made.setup, PUBLISHED, trials).claims["c"],
        intervals.mean(trials.value),
    )
    assert found.high - found.low == pytest.approx(factor * (plain.high - plain.low))


def test_progress_knows_of_the_further_trials_once_the_planned_ones_are_stored(tmp_path):
    runner = Runner(Store(tmp_path), 0)
    entry([0, 50], 0).rows(runner)
    assert len(entry([0, 50], 3).progress(runner).missing) == 5
    entry([0, 50], 3).rows(runner)
    found = entry([0, 50], 3).progress(runner)
    assert (len(found.spent), found.missing) == (45, {})


@pytest.mark.parametrize(("means", "computed"), [([0, 50], [2, 2, 1, 4, 3, 3, 7, 7, 6]), ([0, -50], [0] * 9)])
def test_the_jobs_of_each_doubling_share_its_trials(tmp_path, means, computed):
    made = entry(means, doublings=3, seconds=20.0)
    entry(means, 0).rows(Runner(Store(tmp_path), 0))
    shards = shards_of(made.tasks, 0)
    jobs = further_jobs(made, shards)
    runners = [Runner(Store(tmp_path), 0) for _ in jobs]
    for job, runner in zip(jobs.values(), runners, strict=True):
        for task in job.tasks(made, runner):
            list(task.run(runner))
    assert [runner.computed for runner in runners] == computed
    assert made.progress(runners[0]).missing == {}
    names = list(jobs)
    assert [job.after for job in jobs.values()] == [list(shards)] * 3 + [names[:3]] * 3 + [names[3:6]] * 3


def test_a_claim_cannot_be_stated_without_saying_whether_it_earns_more_trials():
    with pytest.raises(TypeError):
        Analysis().claims["c"] = intervals.mean([1.0, 2.0])
