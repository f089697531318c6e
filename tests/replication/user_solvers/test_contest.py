"""Sweeps, rivals, failures and replays, on real trials of a small grid."""

import shutil
import subprocess
import time
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
import scipy.linalg

import lrrepro as lr
from lrrepro.notebook import Study, relative_error
from lrrepro.replication.config.project import ROOT_VARIABLE
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.latex import standings_table
from lrrepro.replication.report.summary import Summary
from lrrepro.replication.report.user_comparisons import comparisons_of, write_comparisons
from lrrepro.trials.timing import paused, timed

SMALL = {"scale": "quick", "n": 30, "r": 2, "oversampling": 5, "conditions": [1], "noise_ratios": [0]}


def impute(data, rank, steps=40, callback=None):
    filled = np.nan_to_num(data)
    for step in range(1, steps + 1):
        u, s, vt = np.linalg.svd(filled)
        estimate = u[:, :rank] * s[:rank] @ vt[:rank]
        filled = np.where(np.isnan(data), estimate, data)
        callback(step, estimate)
    return estimate


def silent(data, rank):
    return impute(data, rank, callback=lambda *_: None)


def fragile(data, rank, way):
    if np.nansum(data) < 0:
        return silent(data, rank)
    if way == "loop":
        while True:
            with suppress(Exception):
                time.sleep(10)
    ways = {
        "singular": lambda: np.linalg.inv(np.zeros((2, 2))),
        "refused": lambda: scipy.linalg.svd(data),
        "huge": lambda: np.full(data.shape, 1e9),
        "typo": lambda: data.transposed,
    }
    return ways[way]()


def broken(data, rank):
    return 1 / 0


def unfilled(data, rank):
    return data


def swapped(data, rank, callback):
    callback(data, 1)


def solver(function, **more):
    return {"function": f"{__name__}:{function}", "measurements": "entries", "rivals": "optspace"} | more


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(ROOT_VARIABLE, str(tmp_path))
    monkeypatch.chdir(tmp_path)


def run(solvers, **more):
    study = Study("convergence", solvers=solvers, **SMALL | more)
    study.verdicts()
    return study, Summary.load(Config(".", {"scale": (SMALL | more)["scale"]}).results, "convergence")


def test_a_sweep_gives_a_series_each_and_its_best_is_chosen_on_other_problems():
    study, summary = run({"A": solver("impute", sweep={"steps": [3, 60]}), "B": solver("silent")})
    assert set(study.user_trials.series) == {"A (steps=3)", "A (steps=60)", "B"}
    assert {(one.solver, one.against, one.is_chosen) for one in summary.comparisons} == {
        *(("A (steps=3)", other, False) for other in ("optspace", "B")),
        *(("A (steps=60)", other, True) for other in ("optspace", "B")),
        *(("B", other, None) for other in ("optspace", "A (steps=60)")),
    }
    tuning = study._added_trials.query("purpose == 'tuning'")
    assert len(tuning) == 6
    assert set(tuning.number).isdisjoint(study.user_trials.number)
    errors = {one.solver: one.is_best for one in summary.standings if "error" in one.measure}
    assert errors == {"A (steps=60)": True, "B": False, "optspace": True}  # The first and the last are exact.


def test_only_the_chosen_rivals_run_and_one_that_must_find_the_rank_is_also_told_it():
    study, summary = run({"A": solver("impute", rivals=["Complete"])})
    assert set(study.trials.series) == {"complete", "optspace"}  # The second gives the problems, and is not shown.
    assert {one.against: one.rank_given for one in summary.comparisons} == {
        "complete": "not told",
        "complete, told the rank": "told the rank",
    }
    study.figure()
    shown = pd.read_csv("results/quick/curves/convergence.figure.csv")
    assert set(shown.series) == {"A", "complete", "complete, told the rank"}
    assert set(pd.read_csv("results/quick/trials/convergence.csv").query("user_solver == 'A'").series) == {"A"}


def test_a_solver_without_a_callback_is_its_last_point():
    study, _ = run({"A": solver("impute"), "B": solver("silent")})
    study.figure()
    shown = pd.read_csv("results/quick/curves/convergence.figure.csv")
    with_steps, without = (shown[(shown.series == name) & (shown.x_axis == "CPU seconds")] for name in "AB")
    assert (len(with_steps) > 20, len(without), len(shown[shown.series == "B"])) == (True, 1, 1)
    assert with_steps.y.iloc[-1] == without.y.item() < 0.01 * with_steps.y.iloc[0]


def test_no_time_in_its_figure_comes_from_the_record(tmp_path):
    alone, beside = (
        Config(tmp_path, {"scale": "recorded", "solvers": given}) for given in ({}, {"A": solver("silent")})
    )
    for config, parameters, recorded in (alone, {}, True), (beside, {}, False), (alone, {"conditions": [1, 2]}, False):
        runner = config.schedule.runner_for(config.entry("convergence", parameters))
        assert bool(len(runner.recorded)) == recorded


def test_the_clock_stands_still_while_a_step_is_scored(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(time, "process_time", lambda: now[0])

    def solve():
        now[0] += 1
        with paused() as so_far:
            now[0] += 100
        now[0] += 2
        return so_far

    assert timed(solve) == (1, 3)


@pytest.mark.parametrize(
    ("way", "cause"),
    [
        ("singular", "raised LinAlgError"),
        ("refused", "raised ValueError"),
        ("huge", "diverged"),
        ("loop", "time limit"),
    ],
)
def test_a_failure_on_some_problems_is_counted_and_the_run_goes_on(way, cause):
    limit = {"time_limit": 1} if way == "loop" else {}
    study, summary = run({"A": solver("fragile", options={"way": way}, **limit)})
    failed = study.user_trials[study.user_trials.failure != ""]
    assert 0 < len(failed) < 5 and np.allclose(failed.error, 1)
    (warning,) = summary.warnings
    assert warning.startswith(f"A failed on {len(failed)} of 5 problems") and cause in warning
    assert summary.comparisons[0].failures == len(failed)


def test_a_solver_that_always_fails_wins_nothing_and_is_drawn_at_the_top():
    study, summary = run({"A": solver("unfilled")})
    assert "On 5 it returned NaN" in summary.warnings[0]
    assert summary.comparisons[0].time_ratio.trials == 0
    assert [one.solver for one in summary.standings if one.is_best] == ["optspace"] * 2
    assert {point["y"] for point in study._user_analysis.points} == {10}


def test_a_solver_that_meets_no_rival_is_told_so_and_is_not_the_best():
    _, summary = run({"A": solver("silent", rivals="SVLS")})
    assert summary.warnings[0].startswith("A meets none of its rivals here. This experiment has complete")
    assert summary.standings and not any(one.is_best for one in summary.standings)


def test_a_solver_that_cannot_run_stops_the_run():
    with pytest.raises(lr.InputError, match=r"must call callback\(step, estimate\)"):
        run({"A": solver("swapped")})
    with pytest.raises(AttributeError, match="transposed"):
        run({"A": solver("fragile", options={"way": "typo"})})
    with pytest.raises(lr.InputError, match=r"A cannot run: .*ZeroDivisionError.*line \d+, in broken: return 1 / 0"):
        run({"A": solver("broken")})


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"sweep": {"steps": []}}, "sweep.steps: List should have at least 1 item"),
        ({"sweep": {"step": [1]}}, "unexpected keyword argument 'step'"),
        ({"sweep": {"steps": [1]}, "options": {"steps": 2}}, "steps stands under both options and sweep"),
        ({"sweep": {"steps": list(range(101))}}, "101 combinations, and the limit is 100"),
        ({"rivals": ["optspaec"]}, r"rivals: unknown 'optspaec'; the nearest of ours are \['optspace'"),
        ({"rivals": "svt, optspace"}, "Write several in square brackets"),
        ({"time_limit": 0}, "time_limit: Input should be greater than 0"),
    ],
)
def test_a_bad_entry_is_refused_before_any_work(given, cause):
    with pytest.raises(lr.InputError, match=cause):
        Config(".", {"scale": "quick", "solvers": {"A": solver("impute", **given)}}).read_all()


def test_a_row_of_the_study_or_of_its_file_is_replayed():
    study, _ = run({"A": solver("impute", sweep={"steps": [3, 5]}, rivals="complete")})
    study.figure()
    rows = pd.read_csv("results/quick/trials/convergence.csv").groupby("series").tail(1)
    for row in *rows.itertuples(), rows.iloc[0], rows.tail(1), study.trials.iloc[3].to_dict():
        replay = study.replay(row)
        error = np.ravel(row["error"] if isinstance(row, dict) else row.error)[0]
        assert relative_error(replay.estimate, replay.truth) == pytest.approx(error, rel=1e-4)
        seen = ~np.isnan(replay.measurements)
        assert 0 < seen.mean() < 1 and np.allclose(replay.measurements[seen], replay.truth[seen])
    with pytest.raises(lr.InputError, match="no such trial here"):
        Study("convergence", seed=1, **SMALL).replay(rows.iloc[0])
    with pytest.raises(lr.InputError, match="one row of the trials"):
        study.replay(rows)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_table_compiles_without_a_package(tmp_path):
    study, summary = run({"α-Impute_2": solver("silent"), r"[5% & \x{$}": solver("impute", sweep={"steps": [2]})})
    (tmp_path / "table.tex").write_text(standings_table(summary.standings), "utf-8")
    write_comparisons(tmp_path, "", comparisons_of([study._section]))
    inputs = r"\input{table}\input{comparisons}"
    (tmp_path / "paper.tex").write_text(rf"\documentclass{{article}}\begin{{document}}{inputs}\end{{document}}")
    subprocess.run(["pdflatex", "-halt-on-error", "paper"], check=True, stdin=subprocess.DEVNULL, capture_output=True)
    assert "Overfull" not in (tmp_path / "paper.log").read_text("latin-1")
