"""The wheel, used outside the checkout, with the docs' example of a solver of one's own."""

import html
import re
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from project import ROOT, Project

from lrrepro.trials.store import Store


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = tmp_path_factory.mktemp("wheel") / "site packages"
    install = ["install", "--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--target", site, ROOT]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
    for kernel in ROOT.glob("src/lrrepro/**/*.nbc"):  # To compile them all again would take a minute.
        copy = site / kernel.relative_to(ROOT / "src")
        copy.parent.mkdir(exist_ok=True)
        shutil.copy(kernel, copy)
    return site


def test_a_wheel_holds_the_whole_record(site):
    def files(folder):
        return {path.name: path.read_bytes() for path in folder.iterdir()}

    assert files(site / "lrrepro/project/record") == files(ROOT / "record")


def test_a_wheel_builds_the_recorded_report_in_an_empty_folder(site, tmp_path):
    project = Project(tmp_path, {}, PYTHONPATH=str(site))
    project.run("check", "--config", "scale=recorded", "only=svls_projection")
    results = tmp_path / "results" / "recorded"
    committed = pd.read_csv(ROOT / "docs/claims.csv").query("experiment == 'svls_projection'")
    assert pd.read_csv(results / "claims.csv").verdict.tolist() == committed.verdict.tolist()
    assert (results / "notebooks/svls_projection.ipynb").exists()
    assert not list(tmp_path.glob("trial-store/trials/*/*"))


def test_a_wheel_runs_the_walk_through_of_the_guide_in_an_empty_folder(site, tmp_path, rng):
    def blocks(page, language):
        return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.S)

    solver, config = (blocks("comparing.md", language)[0] for language in ("python", "yaml"))
    own_diagram = next(block for block in blocks("extending.md", "yaml") if "phase_diagram" in block)
    first, compare = (command.split()[1:] for command in blocks("comparing.md", "sh")[:2])
    draw_diagram = next(block for block in blocks("extending.md", "sh") if "phase_diagram" in block).split()[1:]
    # One point of the grid saves timing our slowest methods on their hardest problems.
    sweeps = "{noise_ratio: [1], oversampling: null, error_rate: null, condition: null}"
    grid = f"{own_diagram}comparison: {{sweeps: {sweeps}}}\nconvergence: {{conditions: [5]}}"
    files = {"config/config.yaml": config, "config/grids/across.yaml": grid, "hard_impute.py": solver}
    project = Project(tmp_path / "my folder", files, PYTHONPATH=str(site))
    np.savetxt(project.root / "my_matrix.csv", rng.standard_normal((40, 30)), delimiter=",")
    project.lrrepro(*compare)

    results = project.root / "results" / "recorded"
    report = (results / "report.html").read_text("utf-8")
    assert "not installed from git" in report
    comparisons = pd.read_csv(results / "comparisons.csv").query("chosen == 'yes'").set_index("against")
    assert comparisons.verdict["complete"] == "worse"
    assert comparisons.rival_told_rank.to_dict() == {
        "complete": "no",
        "optspace": "yes",
        "complete, told the rank": "yes",
    }
    assert (set(comparisons.trials), comparisons.time_trials["complete"]) == ({15}, 8)
    assert comparisons.sentence["complete"] in html.unescape(report)
    assert "{optspace}" in (results / "comparisons.tex").read_text("utf-8")
    curves = pd.read_csv(results / "curves" / "comparison.csv")
    ours, theirs = (curves[curves.series == series] for series in ("optspace", comparisons.solver.iloc[0]))
    assert theirs[["panel", "x", "trials"]].to_numpy().tolist() == ours[["panel", "x", "trials"]].to_numpy().tolist()
    assert Store(project.root / "trial-store").to_frame()["method.name"].value_counts()["with_optspace"] == 8

    project = Project(project.root, {})  # The rest needs no wheel, and so can share the tests' servers.
    project.lrrepro(*first)
    assert (project.results / "figures" / "convergence.pdf").exists()
    assert "Hard impute" in (project.results / "tables" / "convergence.tex").read_text("utf-8")

    project.lrrepro(*draw_diagram)
    rates = pd.read_csv(project.results / "curves" / "phase_diagram.csv").query("x == 0.9").groupby("series").y.mean()
    assert (rates["complete, robust"], rates["aop"]) == (1, 1)
    assert set(rates.filter(like="Hard impute")) == {0}  # It does not look for outliers.
    assert "Hard impute" in (project.results / "figures" / "phase_diagram.svg").read_text("utf-8")


def test_a_wheel_runs_the_example_in_which_only_plain_descent_is_slowed_much_by_the_condition_number(site, tmp_path):
    project = Project(shutil.copytree(ROOT / "examples" / "my-solver", tmp_path / "a copy"), {}, PYTHONPATH=str(site))
    project.run("--config", "scale=quick")
    steps = pd.read_csv(project.results / "curves" / "convergence.condition.figure.csv").pivot(
        index="x", columns="series", values="y"
    )
    growth = steps.loc[20] / steps.loc[1]
    assert growth["ScaledGD (step=0.5)"] < 4 and growth["Gradient descent"] > 15
    assert steps["GNMR"].max() < 20
