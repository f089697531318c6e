"""The whole workflow, on a tiny config in a temporary folder. The tests build on one run, in order."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).parent.parent

TINY = {
    "config.yaml": "{scale: quick, seed: 0, papers: [svls], store: my store, results: results}",
    "grids/svls.yaml": "svls_projection: {n: 40, r: 2, k: [12], noise_std: 1e-2, trials: 6}",
    "published/svls.yaml": """
        name: <b>Tiny</b>
        citation: none
        experiments:
          svls_projection:
            origin: made up for this test
            claims:
              ratio: {text: =1+1 <i>, published: 1, source: derived, tolerance: {absolute: 0.1}}
              svls: {text: far off, published: 5, source: derived, tolerance: {absolute: 0.1}}
              absent: {text: not run, published: 5, source: derived, tolerance: {absolute: 0.1}}
    """,
    "verdicts/svls.yaml": """
        svls_projection:
          ratio: {verdict: reproduced, settled_at: quick}
          svls: {verdict: differs, settled_at: quick, size: [0.001, 0.02], cause: On purpose.}
          absent: {verdict: inconclusive}
    """,
    "findings.yaml": """
        svls:
          - {kind: holds, text: "The ratio is {svls_projection.ratio}."}
    """,
}


class Project:
    def __init__(self, root):
        self.root, self.results = root, root / "results" / "quick"

    def snakemake(self, *arguments):
        command = [sys.executable, "-m", "snakemake", "--cores", "2", *arguments]
        done = subprocess.run(command, cwd=self.root, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    def edit(self, file, old, new):
        path = self.root / file
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))

    def trials(self):
        return {path: path.stat().st_mtime_ns for path in (self.root / "my store").rglob("*.json")}


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("a project"))
    shutil.copy(ROOT / "Snakefile", project.root)
    for folder in ("workflow", "profiles", "notebooks"):
        shutil.copytree(ROOT / folder, project.root / folder)
    for name, text in TINY.items():
        path = project.root / "config" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    code, output = project.snakemake("check")
    assert code == 0, output
    return project, output


@pytest.fixture
def project(first_run):
    return first_run[0]


def test_ends_with_the_verdicts_and_the_report(first_run):
    project, output = first_run
    assert "gate passed" in output
    assert "Verdicts: 1 reproduced, 1 differs, 1 inconclusive\nReport: results/quick/report.html" in output
    claims = pd.read_csv(project.results / "claims.csv", index_col="claim")
    assert claims.verdict.tolist() == ["reproduced", "differs", "inconclusive"]
    assert claims.trials.tolist() == [6, 6, 0]
    assert claims.note["svls_projection.svls"].endswith(" On purpose.")
    assert claims.text["svls_projection.ratio"] == "'=1+1 <i>"


def test_the_report_is_self_contained_and_text_stays_text(project):
    page = (project.results / "report.html").read_text("utf-8")
    links = [link for link in re.findall(r'(?:href|src)="([^"]*)"', page) if not link.startswith("data:")]
    assert len(links) > 5
    for link in links:
        assert f'id="{link[1:]}"' in page if link.startswith("#") else (project.results / link).is_file()
    assert "&lt;b&gt;Tiny" in page
    assert "<b>" not in page
    assert "<i>" not in page
    assert "No published curve is available" in page
    assert re.search(r"The ratio is [01]\b", page)
    notebook = (project.results / "notebooks" / "svls_projection.html").read_text("utf-8")
    assert not re.search(r'(src|href)="https?:', notebook)
    assert "30 trials, 0 of them computed just now" in notebook


def test_a_second_run_does_nothing(project):
    assert "Nothing to be done" in project.snakemake()[1]


def test_a_bad_key_is_refused_before_any_work(project):
    before = project.trials()
    code, output = project.snakemake("--config", "seed=1", "sead=2")
    assert (code != 0, "sead: unknown key" in output, project.trials()) == (True, True, before)


def test_more_trials_compute_only_the_new_ones_and_a_moved_difference_fails_the_gate(project):
    before = project.trials()
    project.edit("config/grids/svls.yaml", "trials: 6", "trials: 8")
    project.edit("config/verdicts/svls.yaml", "[0.001, 0.02]", "[0.5, 0.6]")
    code, output = project.snakemake("check")
    assert code != 0
    assert "svls_projection.svls is differs" in output
    assert (len(project.trials()), project.trials().items() >= before.items()) == (40, True)


def test_a_deleted_store_is_filled_again(project):
    shutil.rmtree(project.root / "my store")
    assert project.snakemake()[0] == 0
    assert len(project.trials()) == 40


def test_a_failing_notebook_leaves_its_traceback(project):
    project.edit("notebooks/svls/svls_projection.ipynb", "study.verdicts()", "1 / 0")
    assert project.snakemake()[0] != 0
    cells = json.loads((project.results / "notebooks" / "svls_projection.ipynb").read_bytes())["cells"]
    assert "ZeroDivisionError" in [output.get("ename") for cell in cells for output in cell.get("outputs", [])]
