"""The wheel, used outside the checkout, with the docs' example of a solver of one's own."""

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
    guide = (ROOT / "docs/extending.md").read_text("utf-8")
    blocks = {kind: re.findall(rf"```{kind}\n(.*?)```", guide, re.S) for kind in ("python", "yaml", "sh")}
    solver = blocks["python"][0]
    config, own_diagram = blocks["yaml"][:2]
    compare, draw_diagram = (command.split()[1:] for command in blocks["sh"][:2])
    assert (ROOT / "examples/hard_impute.py").read_text("utf-8").endswith(solver)
    # One point of the grid saves timing our slowest methods on their hardest problems.
    sweeps = "{noise_ratio: [1], oversampling: null, error_rate: null, condition: null}"
    grid = f"{own_diagram}comparison: {{sweeps: {sweeps}}}"
    files = {"config/config.yaml": config, "config/grids/across.yaml": grid, "hard_impute.py": solver}
    project = Project(tmp_path / "my folder", files, PYTHONPATH=str(site))
    np.savetxt(project.root / "my_matrix.csv", rng.standard_normal((40, 30)), delimiter=",")
    for kernel in ROOT.glob("src/lrrepro/**/*.nbc"):  # To compile them all again would take a minute.
        copy = site / kernel.relative_to(ROOT / "src")
        copy.parent.mkdir(exist_ok=True)
        shutil.copy(kernel, copy)
    project.lrrepro(*compare)

    results = project.root / "results" / "recorded"
    report = (results / "report.html").read_text("utf-8")
    assert "not installed from git" in report
    comparisons = pd.read_csv(results / "comparisons.csv").set_index("against")
    assert comparisons.verdict[["complete", "sgmca"]].tolist() == ["worse", "better"]
    assert comparisons.rival_told_rank[["complete", "sgmca"]].tolist() == ["no", "yes"]
    assert (set(comparisons.trials), set(comparisons.time_trials)) == ({15}, {8})
    assert comparisons.sentence["sgmca"] in report
    assert "{sgmca}" in (results / "comparisons.tex").read_text("utf-8")
    curves = pd.read_csv(results / "curves" / "comparison.csv")
    ours, theirs = (curves[curves.series == series] for series in ("optspace", "Hard impute"))
    assert theirs[["panel", "x", "trials"]].to_numpy().tolist() == ours[["panel", "x", "trials"]].to_numpy().tolist()
    computed = Store(project.root / "trial-store").to_frame()["method.name"].value_counts()
    assert (computed.pop("run_user_solver"), computed.max()) == (15, 2 * 8)  # complete runs with and without robust

    project.lrrepro(*draw_diagram)
    rates = pd.read_csv(project.results / "curves" / "phase_diagram.csv").query("x == 0.9").groupby("series").y.mean()
    assert rates.to_dict() == {"complete, robust": 1, "aop": 1, "Hard impute": 0}  # It does not look for outliers.
    assert "Hard impute" in (project.results / "figures" / "phase_diagram.svg").read_text("utf-8")
