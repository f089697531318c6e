"""The whole workflow, on a tiny config."""

import html
import re
import shutil
import sys

import pandas as pd
import pytest
from project import USER_SOLVER

TRIALS = 42 + 6 + 6  # of the two experiments, and of the user's solver


def test_ends_with_the_verdicts_and_the_report(first_run):
    project, output = first_run
    assert "gate passed" in output
    assert output.count("Verdicts") == 1
    assert "    partly: Figure 1\n" in output
    assert output.endswith("Report: results/quick/report.html\n")
    (row,) = pd.read_csv(project.results / "scoreboard.csv").itertuples()
    assert (row.result, row.experiment, row.verdict, row.finding[:6]) == (
        "Figure 1",
        "svls_projection",
        "partly",
        "It is ",
    )
    claims = pd.read_csv(project.results / "claims.csv", index_col="claim")
    assert claims.verdict.tolist() == ["reproduced", "differs", "inconclusive"]
    assert claims.trials.tolist() == [6, 6, 0]
    assert claims.note["svls_projection.svls"].endswith(" On purpose.")
    assert claims.text["svls_projection.ratio"] == "'=1+1 <i>"
    page = (project.results / "report.html").read_text("utf-8")
    assert "curves are not available as data" in page
    assert "Trials behind each point: 6 (in the paper: 100)" in page
    assert re.search(r"The ratio is [01]\b", page)
    markdown = (project.results / "verdicts.md").read_text("utf-8")
    assert "| =1+1 \\<i\\> | conclusion | 1 | ± 0.1 |" in markdown
    assert "| differs (1) |" in markdown
    assert "| partly † |" in markdown
    assert "†1 Changed after the freeze. Why not." in page
    assert "<script>" not in markdown + (project.results / "findings.md").read_text("utf-8")
    notebook = (project.results / "notebooks" / "svls_projection.html").read_text("utf-8")
    assert "42 trials, 0 of them computed just now" in notebook


def test_a_users_solver_is_drawn_beside_our_methods(first_run):
    curves = pd.read_csv(first_run[0].results / "curves" / "svls_projection.csv").query("panel == 'Error'")
    errors = curves.set_index("series").y
    assert errors[f"'{USER_SOLVER}"] == pytest.approx(errors["SVLS"], rel=0.3)
    figure = (first_run[0].results / "figures" / "svls_projection.svg").read_text("utf-8")
    assert html.escape(USER_SOLVER) in figure


def test_a_second_run_does_nothing(first_run):
    assert "Nothing to be done" in first_run[0].run()


def test_a_bad_key_is_refused_before_any_work(finished):
    before = finished.trials()
    assert "sead: unknown key" in finished.run("--config", "seed=1", "sead=2", fails=True)
    assert finished.trials() == before


def test_more_trials_compute_only_the_new_ones_and_a_moved_difference_fails_the_gate(finished):
    before = finished.trials()
    finished.edit("config/grids/svls.yaml", "trials: 6", "trials: 8")
    finished.edit("config/published/svls.yaml", "[0.001, 0.02]", "[0.5, 0.6]")
    assert re.search(rf"All +{TRIALS} +\d+ s +16 ", finished.lrrepro("status"))
    assert "svls_projection.svls is differs" in finished.run("check", "--config", "only=svls_projection", fails=True)
    assert (len(finished.trials()), finished.trials().items() >= before.items()) == (TRIALS + 16, True)


@pytest.mark.parametrize(("flags", "limited"), [((), False), (("--max-jobs-per-timespan", "5/1s"), True)])
def test_a_local_run_limits_the_rate_of_jobs_only_if_told_to(finished, flags, limited):
    output = finished.run("--verbose", *flags, "--forcerun", "report")
    jobs_allowed = int(re.search(r"Resources after job selection.*'_job_count': (\d+)", output)[1])
    assert jobs_allowed == (5 if limited else sys.maxsize)


def test_a_deleted_store_is_planned_again(finished):
    shutil.rmtree(finished.store.root)
    assert re.search(r"trials +3\n", finished.run("--dry-run"))


def test_prune_deletes_exactly_the_trials_of_edited_code(finished):
    finished.edit("mine.py", "[:, :rank]", "[:, : rank + 1]")
    assert "also holds 6 stale files" in finished.lrrepro("status", "--config", "seed=5", "only=svls_scaling_n")
    assert "Would delete 6 stale files" in finished.lrrepro("prune", "--dry-run")
    assert len(finished.trials()) == TRIALS
    finished.lrrepro("prune", "--config", "scale=paper")
    assert len(finished.trials()) == TRIALS - 6
    assert "run_user_solver" not in finished.store.to_frame()["method.name"].tolist()
