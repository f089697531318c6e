"""A user's solver against ours, on trials whose errors and times are known."""

from dataclasses import replace
from functools import cache

import pandas as pd
import pytest
from made_up import MadeUp, searched_trial
from project import ROOT

from lrrepro.papers.across import contenders
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.render import render
from lrrepro.replication.report.user_comparisons import ComparisonInWords, write_comparisons
from lrrepro.replication.user_solvers.analysis import analyse_user_trials
from lrrepro.trials.progress import progress_of

SOLVERS = {
    "Mine": {"function": f"{__name__}:on_entries", "measurements": "entries", "robust": True},
    "Lines": {"function": f"{__name__}:on_lines", "measurements": "rows and columns"},
    "Operator": {"function": f"{__name__}:on_operator", "measurements": "operator"},
    "Sparse": {
        "function": f"{__name__}:on_entries",
        "measurements": "entries",
        "sparse": True,
        "only": "optspace_scale",
    },
}
# They test a rule for the rank, a spectrum, one solver's weight, or one algorithm's guarantees.
WITHOUT_SLOT = {"svls_rank", "svls_theorems", "optspace_fig1", "sgmca_weight"}


def on_entries(data, rank):
    raise AssertionError("These tests make up its trials.")


def on_lines(a_rows, b_rows, a_cols, b_cols, rank):
    return on_entries(None, rank)


def on_operator(a, y, shape, rank):
    return on_entries(None, rank)


@cache
def entry(name, scale):
    return Config(ROOT, {"scale": scale, "solvers": {"Mine": SOLVERS["Mine"]}}).entry(name)


def is_users(method):
    return method.function.__name__ == "run_user_solver"


def as_users(metrics):
    return {"energy": 1.0, "squared_error": metrics["error"] ** 2, "failure": ""} | metrics


def analysed(entry, ours, runner):
    added = pd.DataFrame([row for task in entry.user_tasks for row in task.run(runner)])
    return analyse_user_trials(entry.contest, entry.published, ours, added)


def compared(entry, metrics):
    """The rows of comparisons.csv, by rival."""
    runner = MadeUp(lambda *trial: as_users(metrics(*trial)))
    ours = pd.DataFrame(row for task in entry.tasks for row in task.run(runner))
    found = analysed(entry, ours, runner)
    return {one.against: ComparisonInWords(entry.id, "", one).csv_row() for one in found.comparisons}


def test_errors_and_times_are_paired_by_problem_and_said_in_words():
    factors = {"run_user_solver": (2.0, 1.0), "with_optspace": (1.0, 4.0), "with_svt": (6.0, 0.5)}

    def metrics(problem, method, rng):
        error, seconds = factors.get(method.function.__name__, (2.0, 1.0))
        hardness = problem["noise_ratio"] / problem["oversampling"] / 3
        return {"error": hardness * error * rng.uniform(0.99, 1.01), "seconds": seconds * problem["condition"]}

    rows = compared(entry("comparison", "paper"), metrics)
    assert list(rows) == [
        *contenders.ON_ENTRIES,
        contenders.SVLS,
        *(f"{name}, told the rank" for name in contenders.TOLD_RANK),
    ]
    assert rows["optspace"]["low"] < rows["optspace"]["ratio"] == pytest.approx(2, rel=0.005)
    assert rows["optspace"]["trials"] == 16 * 15 + 50  # The base problem is in all four sweeps, and counts once.
    assert rows["optspace"]["sentence"] == (
        "Mine is worse than optspace. On average, its error is 2.00 times as large. Mine is faster, and takes 0.250 "
        "times as long. Both were told the rank."
    )
    assert (rows["svt"]["verdict"], rows["svt"]["time_verdict"]) == ("better", "slower")
    assert rows["complete"]["sentence"] == (
        "Mine and complete are too close to tell apart in accuracy. Their times are too close to tell apart. Mine was "
        "told the rank, and complete was not."
    )


def test_a_trial_that_broke_down_is_no_fast_one_and_one_that_ran_out_of_time_stays_slow():
    def time_ratio(failure, seconds):
        def metrics(problem, method, rng):
            if is_users(method) and rng.random() < 0.7:
                return {"error": 1.0, "seconds": seconds, "failure": failure}
            return {"error": 0.1, "seconds": 2.0 if is_users(method) else 1.0}

        return compared(entry("comparison", "standard"), metrics)["optspace"]["time_ratio"]

    assert time_ratio("diverged", 1e-3) == time_ratio("raised LinAlgError", 1e-3) == pytest.approx(2)
    assert time_ratio("passed the time limit", 600.0) > 20


def test_exact_answers_count_as_equal_and_a_mean_does_not_hide_a_loss():
    def metrics(problem, method, rng):
        needed = (1.0 if problem["condition"] == 10 else 1.4) if is_users(method) else 1.3
        exact = 1e-5 if is_users(method) else 1e-14
        return {"error": exact if problem["oversampling"] >= needed else 30.0, "seconds": 1.0}

    row = compared(entry("few_entries", "paper"), metrics)["complete"]
    assert (row["points"], row["points_better"], row["points_worse"]) == (18, 3, 1)
    assert row["ratio"] == pytest.approx(1e-4 ** (2 / 18))
    assert "better than complete" in row["sentence"]
    assert "clearly better at 3 and clearly worse at 1. Mine recovers 180 of 260 matrices, and" in row["sentence"]


@pytest.mark.parametrize(
    ("name", "axis", "mine", "ours", "ratio"),
    [("sgmca_fig2", "error_rate", 0.8, 0.6, 0.5), ("sgmca_fig3", "density", 0.4, 0.2, 2)],
)
def test_a_boundary_shifts(name, axis, mine, ours, ratio):
    def metrics(problem, method, rng):
        past_the_edge = problem[axis] - (mine if is_users(method) else ours)
        margin = past_the_edge if axis == "density" else -past_the_edge
        return searched_trial(rng, margin, 0.002) | {"seconds": 3.0 if is_users(method) else 1.0}

    row = compared(entry(name, "standard"), metrics)["SGMCA"]
    assert (row["measure"], row["axis"], row["verdict"]) == ("boundary", axis, "better" if ratio < 1 else "worse")
    assert (row["ratio"], row["shift"]) == pytest.approx((ratio, mine - ours), rel=0.15)
    assert (row["time_ratio"], row["time_verdict"]) == (pytest.approx(3), "slower")


def test_a_recorded_run_adds_a_few_trials_of_ours_and_takes_its_times_from_those_alone(tmp_path):
    config = Config(tmp_path, {"scale": "recorded", "solvers": {"Mine": SOLVERS["Mine"] | {"rivals": "SVT"}}})
    recorded = config.entry("svls_fig2")
    runner = config.schedule.runner_for(recorded)
    batches = [batch for task in recorded.user_tasks for batch in task.batches]
    assert not recorded.own_progress(runner.recorded).missing
    assert sum(not is_users(batch.method) for batch in batches) == 8
    assert len(progress_of(recorded.user_tasks, runner).missing) == len(batches)

    here = MadeUp(lambda problem, method, rng: as_users({"error": 0.1, "seconds": 7.0 if is_users(method) else 1.0}))
    found = analysed(recorded, pd.DataFrame(recorded.rows(runner)), here)
    assert [(one.time_ratio.value, one.time_ratio.trials) for one in found.comparisons] == [(pytest.approx(7), 8)]
    assert found.comparisons[0].ratio.trials == len(batches) - 8


@pytest.mark.parametrize("name", sorted(path.stem for path in ROOT.glob("notebooks/*/*.ipynb")))
def test_every_experiment_that_can_draws_and_compares_a_users_solver(name):
    def metrics(problem, method, rng):
        errors = {"error": rng.uniform(0.1, 0.2), "seen_error": 0.1, "unseen_error": 0.2, "best_error": 0.1}
        steps = {"steps": [1], "step_errors": [0.1], "step_seconds": [1.0], "round_errors": [0.1]}
        return as_users(errors | steps | {"seconds": 1.0})

    config = Config(ROOT, {"scale": "quick", "solvers": SOLVERS})
    quick = config.entry(name)
    assert bool(quick.user_solvers) == (name not in WITHOUT_SLOT)
    if quick.user_solvers:
        found = analysed(quick, pd.DataFrame(quick.own_progress(config.records.read(name)).rows), MadeUp(metrics))
        told = {rival.name for rival in quick.contest.told_rivals}
        assert {point["solver"] for point in found.points} == set(quick.user_solvers) | told
        assert {one.solver for one in found.standings} >= set(quick.user_solvers) | told
        assert {one.solver for one in found.comparisons if one.ratio.value > 0} == set(quick.user_solvers)


def test_every_rival_is_a_series_that_meets_a_slots_problems():
    for name, paper in Config(ROOT, {"scale": "paper"}).entries.items():
        plan = list(paper.experiment.plan(paper.setup))
        slots = paper.experiment.slots_at(paper.setup)
        met = {work.problem.text for work in plan if any(slot.takes(work) for slot in slots)}
        series = {work.labels["series"] for work in plan if work.problem.text in met}
        assert set(paper.experiment.rivals) <= series or name == "phase_diagram", name
        assert {slot.series for slot in slots} <= set(paper.experiment.rivals), name


def test_a_solvers_name_stays_text_and_the_files_go_with_the_solver(tmp_path):
    name = r"=<b>[1]</b> 5% & \input{x} $_"
    small = entry("few_entries", "quick")
    small = replace(small, user_solvers={name: small.user_solvers["Mine"]})
    runner = MadeUp(lambda *_: as_users({"error": 0.5, "seconds": 1.0}))
    found = analysed(small, pd.DataFrame(small.rows(runner)), runner).comparisons[0]
    by_solver = {name: [ComparisonInWords("few_entries", "A title", found)]}

    write_comparisons(tmp_path, "", by_solver)
    table = pd.read_csv(tmp_path / "comparisons.csv")
    assert list(table)[:7] == ["solver", "experiment", "against", "ratio", "low", "high", "trials"]
    assert (table.solver[0], table.sentence[0][:2]) == (f"'{name}", "'=")
    tex = (tmp_path / "comparisons.tex").read_text("utf-8")
    assert r"5\% \& \textbackslash{}input\{x\} \$\_}" in tex
    assert "{A title}" in tex and r"{complete} & no & \raggedright 1.0 (" in tex
    assert "<b>" not in render("comparisons.html", comparisons=by_solver, in_report=True)

    write_comparisons(tmp_path, "", {})
    assert list(tmp_path.iterdir()) == []


def test_every_rival_that_must_find_the_rank_is_also_told_it_if_it_can_be():
    takes_no_rank = {"SVT", "svt", "apgl", "GE, APGL", "Convex program"}
    told_already = {"svls_fig1": {"SVLS", "OptSpace"}, "svls_table1": {"OptSpace"}}
    for name, paper in Config(ROOT, {"scale": "paper"}).entries.items():
        not_told = {rival for rival, given in paper.experiment.rivals.items() if given != "told the rank"}
        assert not_told - takes_no_rank - told_already.get(name, set()) == set(paper.experiment.told_rank), name
