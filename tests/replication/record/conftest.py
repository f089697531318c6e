import shutil

import pytest
from own_record import OwnRecord


@pytest.fixture(scope="session")
def renewed(tmp_path_factory):
    """The folder of the tiny project, just after it has written its record. Tests change only copies of it."""
    project = OwnRecord(tmp_path_factory.mktemp("renewed"), monkeypatch=None)
    project.renew()
    return project.root


@pytest.fixture
def recorded(renewed, tmp_path, monkeypatch):
    """The tiny project with its record written, and with no store."""
    without_store = shutil.ignore_patterns("my store")
    return OwnRecord(shutil.copytree(renewed, tmp_path / "mine", ignore=without_store), monkeypatch)
