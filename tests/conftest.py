import os
import shutil

# One BLAS thread, as in the workflow: the tests' matrices are too small to gain from more.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pytest
from project import Project


@pytest.fixture
def rng():
    return np.random.default_rng(20240)


@pytest.fixture(scope="session")
def first_run(tmp_path_factory):
    """The tiny project after one run on one core, and what that printed. Tests change only copies of it."""
    project = Project(tmp_path_factory.mktemp("a project"))
    return project, project.run("check", cores=1, cold=True)


@pytest.fixture
def finished(first_run, tmp_path):
    return Project(shutil.copytree(first_run[0].root, tmp_path / "a copy"), files={})
