"""The notebooks' sources, and what importing lrrepro.notebook does for them."""

import ast
import os
import re
import runpy
import subprocess
import sys

import nbformat
import pytest
from project import ROOT

from lrrepro.notebook import relative_error
from lrrepro.replication.config.project import ROOT_VARIABLE
from lrrepro.replication.config.run_config import Config

CONFIG = Config(ROOT, {"scale": "quick"})
every_experiment = pytest.mark.parametrize("entry", CONFIG.entries.values(), ids=CONFIG.entries)
updated = runpy.run_path(str(ROOT / "scripts" / "update_notebooks.py"))["updated"]

BY_HAND = """
import warnings
import numpy as np
import lrrepro as lr
import lrrepro.notebook
from threadpoolctl import threadpool_info

lr.svt(np.where(np.eye(9), np.nan, np.random.default_rng(0).random((9, 9))), max_iter=1)
warnings.warn("of another kind")
print("threads:", {library["num_threads"] for library in threadpool_info()})
"""


def source_of(entry):
    return nbformat.read(entry.notebook, 4)


def assigned(code):
    names = (node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}


@every_experiment
def test_a_notebook_is_in_step_with_its_parameters_and_the_passages(entry):
    present, due = (
        [cell.source for cell in book.cells] for book in (source_of(entry), updated(source_of(entry), entry))
    )
    assert present == due, "Run `python scripts/update_notebooks.py`. Edit a shared passage in notebooks/passages/."


@every_experiment
def test_a_notebook_runs_its_own_experiment_and_links_to_no_other(entry):
    text = "\n".join(cell.source for cell in source_of(entry).cells)
    assert f'Study("{entry.id}", globals())' in text
    assert ".ipynb)" not in text


@every_experiment
def test_a_numbered_result_has_one_cell_on_its_trials(entry):
    cells = [cell.source for cell in source_of(entry).cells if cell.cell_type == "code"]
    assert not entry.results or sum("study.trials" in cell and "sns." in cell for cell in cells) == 1


@every_experiment
def test_no_later_cell_overwrites_a_parameter(entry):
    """Otherwise running the experiment's cell again would change the set-up."""
    cells = source_of(entry).cells
    first = next(i for i, cell in enumerate(cells) if "parameters" in cell.metadata.get("tags", []))
    parameters, *later = (assigned(cell.source) for cell in cells[first:] if cell.cell_type == "code")
    assert not parameters & set().union(*later)


def test_papermill_runs_another_set_up_without_a_warning_and_beside_a_run(tmp_path):
    curves = tmp_path / "results" / "quick" / "curves" / "svls_fig4.csv"
    curves.parent.mkdir(parents=True)
    curves.write_text("of a run")
    source = ROOT / "notebooks" / "svls" / "svls_fig4.ipynb"
    values = ["-p", "n", "60", "-p", "k", "12", "-p", "ranks", "[2,3]", "-p", "scale", "quick", "-p", "trials", "3"]
    environment = {name: value for name, value in os.environ.items() if name != ROOT_VARIABLE}
    command = [sys.executable, "-m", "papermill", source, "out.ipynb", *values]
    ran = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True)
    assert "parameter" not in ran.stderr

    outputs = [output for cell in nbformat.read(tmp_path / "out.ipynb", 4).cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    shown = " ".join(text for output in outputs for kind, text in output.get("data", {}).items() if "text/" in kind)
    assert "12 Gaussian combinations of the rows of a 60 × 60 matrix" in shown
    assert "n is 60 in place of 1000; k is 12 in place of 100; ranks is [2, 3] in place of [2, 4, 6, 8]." in shown
    assert set(re.findall(r'class="verdict ([\w-]+)"', shown)) == {"not-judged"}
    assert curves.read_text() == "of a run"
    assert "r = 3" in (tmp_path / "results" / "by-hand" / "quick" / "curves" / "svls_fig4.csv").read_text()


def test_a_notebook_run_by_hand_has_one_thread_and_no_raw_warning_of_a_solver():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2", "OMP_NUM_THREADS": "2"}
    ran = subprocess.run([sys.executable, "-c", BY_HAND], env=environment, capture_output=True, text=True, check=True)
    assert ran.stdout.startswith("Note: ")
    assert ran.stdout.endswith("threads: {1}\n")
    assert "ConvergenceWarning" not in ran.stderr
    assert "UserWarning: of another kind" in ran.stderr


def test_the_relative_error():
    assert relative_error([[3, 1], [0, 4]], [[3, 0], [0, 4]]) == 0.2
