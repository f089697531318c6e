import os
import signal
import subprocess
import sys
import time

import pytest

from lrrepro.errors import InputError
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run import survey as surveying

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere it uses one process")

STALLING_STATUS = """
import os, pathlib, signal, time
from lrrepro import cli
from lrrepro.replication.run import survey
from lrrepro.replication.config import entry

def stall(self, runner):
    pathlib.Path(f"{os.getpid()}.stalled").touch()
    time.sleep(600)

signal.signal(signal.SIGINT, signal.default_int_handler)
entry.ExperimentEntry.progress, survey.granted_cores = stall, lambda: 2
cli.main(["status", "--config", "scale=quick", "papers=[svls]"])
"""


def surveyed(project, cores, monkeypatch):
    monkeypatch.setattr(surveying, "granted_cores", lambda: cores)
    return list(surveying.survey(Config(project.root, {"solvers": {}})))


def test_two_processes_find_what_one_does(finished, monkeypatch):
    finished.edit("config/grids/svls.yaml", "trials: 3", "trials: 4")
    found = surveyed(finished, 2, monkeypatch)
    assert found == surveyed(finished, 1, monkeypatch)
    assert [(name, len(one.spent), len(one.missing)) for name, one in found][1] == ("svls_scaling_n", 6, 2)


def test_an_error_in_a_worker_keeps_its_message(finished, monkeypatch):
    def refuse(self, runner):
        raise InputError(f"from process {os.getpid()}.")

    monkeypatch.setattr(ExperimentEntry, "progress", refuse)
    with pytest.raises(InputError, match=rf"from process (?!{os.getpid()}\.)"):
        surveyed(finished, 2, monkeypatch)


@pytest.mark.parametrize(
    ("stop", "status", "message"),
    [
        (lambda parent, worker: os.killpg(parent, signal.SIGINT), 130, ""),
        (lambda parent, worker: os.kill(parent, signal.SIGKILL), -9, ""),
        (lambda parent, worker: os.kill(worker, signal.SIGKILL), 1, "lrrepro status: a process that read the store"),
    ],
    ids=["Ctrl-C", "parent killed", "worker killed"],
)
def test_no_worker_outlives_a_stopped_status(tmp_path, stop, status, message):
    command = [sys.executable, "-c", STALLING_STATUS]
    process = subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True, start_new_session=True)
    while len(stalled := list(tmp_path.glob("*.stalled"))) < 2:
        assert process.poll() is None, process.communicate()[1]
        time.sleep(0.05)
    stop(process.pid, int(stalled[0].stem))
    errors = process.communicate(timeout=60)[1]  # It waits for the workers too, which share the pipe.
    assert process.returncode == status
    assert errors.startswith(message) and len(errors.splitlines()) == bool(message)
