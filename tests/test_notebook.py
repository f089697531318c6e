"""The notebooks' sources, and what importing lrrepro.notebook does for them."""

import os
import runpy
import subprocess
import sys

import nbformat
import pytest
from project import ROOT

from lrrepro.notebook import relative_error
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
    return nbformat.read(CONFIG.notebook(entry), 4)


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


def test_a_notebook_run_by_hand_has_one_thread_and_no_raw_warning_of_a_solver():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2", "OMP_NUM_THREADS": "2"}
    ran = subprocess.run([sys.executable, "-c", BY_HAND], env=environment, capture_output=True, text=True, check=True)
    assert ran.stdout.startswith("Note: ")
    assert ran.stdout.endswith("threads: {1}\n")
    assert "ConvergenceWarning" not in ran.stderr
    assert "UserWarning: of another kind" in ran.stderr


def test_the_relative_error():
    assert relative_error([[3, 1], [0, 4]], [[3, 0], [0, 4]]) == 0.2
