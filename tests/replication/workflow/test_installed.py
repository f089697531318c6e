"""The wheel, used outside the checkout, with the docs' example of a solver of one's own."""

import re
import subprocess
import sys

import pandas as pd
import pytest
from project import ROOT, Project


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


def test_a_wheel_runs_the_workflow_and_the_worked_example_in_an_empty_folder(site, tmp_path):
    grids = (ROOT / "config/grids/svls.yaml").read_text("utf-8")
    config = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/extending.md").read_text("utf-8"), re.S)[0]
    smaller = grids.replace("k: [8, 10, 12, 14, 16]", "k: [16]").replace("{quick: 15,", "{quick: 3,")
    example = (ROOT / "examples/hard_impute.py").read_text("utf-8")
    files = {"config/config.yaml": config, "config/grids/svls.yaml": smaller, "hard_impute.py": example}
    project = Project(tmp_path / "my folder", files, PYTHONPATH=str(site))
    output = project.run("--config", "scale=quick", "only=svls_fig2")
    assert "Figure 2" in output
    assert "not installed from git" in (project.results / "report.html").read_text("utf-8")
    curves = pd.read_csv(project.results / "curves" / "svls_fig2.csv")
    ours, theirs = (curves[curves.series == series] for series in ("OptSpace", "Hard impute"))
    assert theirs[["panel", "x", "trials"]].to_numpy().tolist() == ours[["panel", "x", "trials"]].to_numpy().tolist()
    assert theirs.y.between(0.01, 1).all()
