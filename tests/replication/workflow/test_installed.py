"""The wheel, used outside the checkout, with the docs' example of a solver of one's own."""

import re
import subprocess
import sys

import pandas as pd
from project import ROOT, Project


def test_a_wheel_runs_the_workflow_and_the_worked_example_in_an_empty_folder(tmp_path):
    site = tmp_path / "site packages"
    install = ["install", "--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--target", site, ROOT]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True, capture_output=True)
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
