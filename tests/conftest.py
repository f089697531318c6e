import os
import shutil

# One BLAS thread, as in the workflow: the tests' matrices are too small to gain from more.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pytest
from project import Project

COSTLY_FIXTURES = {"first_run", "renewed", "site"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Give the tests of a costly fixture to one worker, so that it is built once."""
    for item in items:
        for fixture in COSTLY_FIXTURES.intersection(item.fixturenames):
            item.add_marker(pytest.mark.xdist_group(fixture))
    # The solvers' tests are many and short. With them last, no worker waits long for another.
    items.sort(key=lambda item: item.path.parent.name == "solvers")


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
