"""A user's own paper, in a folder that holds nothing else."""

import shutil

import pandas as pd
import pytest
from project import ROOT, Project

from lrrepro.trials.store import Store

MODULE = "papers/coin/tosses.py"
LEAST = {
    MODULE: """
from lrrepro import experiment as ex

class Grid(ex.Setup):
    trials: ex.Count = 20

def draw(rng, *, count):
    return rng.random(count)

def share(tosses):
    return {"heads": (tosses < 0.5).mean()}

def plan(grid):
    return [ex.Batch(ex.Call(draw, count=count), ex.Call(share), grid.trials) for count in (10, 100)]

def analyse(trials, grid, published):
    found = ex.Analysis()
    for count, runs in ex.split(trials, "count"):
        found.claim(f"heads_{count}", found.plot("A coin", count, ex.intervals.mean(runs.heads)))
    return found

EXPERIMENT = ex.Experiment(title="Tosses", setup=Grid, plan=plan, analyse=analyse)
"""
}
CLAIMS = "claims: {heads_100: {text: Half, source: derived, published: 0.5, tolerance: {absolute: 0.1}}}"


def test_a_copy_of_the_example_replicates_its_table_under_its_own_title(tmp_path):
    project = Project(shutil.copytree(ROOT / "examples" / "another-paper", tmp_path / "a copy"), {})
    project.run("--config", "scale=quick")
    (row,) = pd.read_csv(project.results / "scoreboard.csv").itertuples()
    assert (row.result, row.verdict) == ("Table 5.3", "reproduced")
    page = (project.results / "report.html").read_text("utf-8")
    assert "<h1>Cai, Candès and Shen: SVT, replicated</h1>" in page
    assert not any(word in page for word in ("Four papers", "SVLS", "pilot</strong>"))
    assert "image/png" in (project.results / "notebooks" / "svt_noise.ipynb").read_text("utf-8")


def test_one_module_is_enough_and_gets_cached_trials_a_record_and_the_gate(tmp_path):
    project = Project(tmp_path, LEAST)
    store = Store(tmp_path / "trial-store")
    project.run("--config", "scale=quick")
    trials = store.loose_files()
    assert len(trials) == 40

    Project(tmp_path, {"config/claims/coin_tosses.yaml": CLAIMS})
    project.edit(MODULE, '"Tosses"', '"Tosses of a coin"')
    project.run("record")
    assert store.loose_files() == trials
    recorded = "--config", "scale=recorded"
    assert "lrrepro run accept" in project.run("check", *recorded, fails=True)
    project.run("accept", *recorded)
    assert "1 verdicts, 1 estimates, 2 points" in project.run("check", *recorded)
    assert "Tosses of a coin" in (tmp_path / "results" / "recorded" / "report.html").read_text("utf-8")

    project.edit(MODULE, "< 0.5", "< 0.4")
    assert "These kinds of trial have moved" in project.run("check", *recorded, fails=True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("def plan(grid):", "def plan(grid)", "SyntaxError"),
        ("from lrrepro import", "from lrrepro_ import", "tosses.py, line 2: ModuleNotFoundError"),
        ("grid.trials)", "grid.trails)", "tosses.py, line 14: AttributeError"),
        (
            "ex.Call(share)",
            "ex.Call(lambda tosses: {})",
            "line 14: a problem or a method must be a function at the top",
        ),
        ("count=count)", "count={count})", "TypeError: Object of type set is not JSON serializable"),
        ("EXPERIMENT = ex.Experiment(", "EXPERIMENT = dict(", "must set EXPERIMENT = Experiment(...)"),
        ("EXPERIMENT = ", "EXPERIMENTS = ", "has no module that sets EXPERIMENT"),
    ],
)
def test_a_mistake_is_named_with_its_file(tmp_path, old, new, message):
    project = Project(tmp_path, LEAST)
    project.edit(MODULE, old, new)
    output = project.run("--dry-run", fails=True)
    assert (message in output, "papers/coin" in output, "Traceback" in output) == (True, True, False), output


def test_a_mistake_in_the_analysis_is_named_with_its_line(tmp_path):
    project = Project(tmp_path, LEAST)
    project.edit(MODULE, "runs.heads", "runs.tails")
    assert "tosses.py, line 19: AttributeError" in project.run(fails=True)
