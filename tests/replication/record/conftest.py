import shutil

import pytest
from own_record import OwnRecord


@pytest.fixture
def recorded(tmp_path, monkeypatch):
    """The tiny project with its record written, and with no store."""
    project = OwnRecord(tmp_path / "mine", monkeypatch)
    project.renew()
    shutil.rmtree(project.store.root)
    return project
