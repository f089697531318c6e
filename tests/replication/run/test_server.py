"""Jobs that are forked from the server behave as processes of their own."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from lrrepro.replication.run.environment import socket_folder
from lrrepro.replication.run.server import ADDRESS_VARIABLE

PROGRAM = """
import os, socket, sys, time
from lrrepro.replication.run.server import hand_over, serve
place = sys.argv[1]
if place == "server":
    serve(socket.socket(fileno=int(sys.argv[2])), lambda: os.path.exists("edited"))
else:
    hand_over()
print(place, os.environ["WORD"], os.path.basename(os.getcwd()), os.getpid(), flush=True)
exec(sys.argv[2])
"""


@pytest.fixture
def start(tmp_path):
    (tmp_path / "job").mkdir()
    address = Path(socket_folder(), f"lrrepro-test-{os.getpid()}")
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(address))
        listener.listen()
        command = [sys.executable, "-c", PROGRAM, "server", str(listener.fileno())]
        server = subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], cwd=tmp_path)
    options = {"env": os.environ | {ADDRESS_VARIABLE: str(address), "WORD": "mine"}, "cwd": tmp_path / "job"}
    yield lambda code: subprocess.Popen([sys.executable, "-c", PROGRAM, "own", code], stdout=-1, text=True, **options)
    server.communicate(timeout=30)
    address.unlink()


@pytest.mark.parametrize(("code", "status"), [("pass", 0), ("sys.exit(3)", 3), ("os.kill(os.getpid(), 9)", 137)])
def test_a_job_has_its_own_arguments_environment_folder_output_and_status(start, code, status):
    job = start(code)
    assert (job.communicate()[0].split()[:3], job.returncode) == (["server", "mine", "job"], status)


def test_a_job_ends_when_its_process_is_killed(start):
    job = start("time.sleep(60); print('survived')")
    assert job.stdout.readline().startswith("server")
    job.kill()
    assert job.communicate()[0] == ""


@pytest.mark.parametrize("end", ["pass", "os.kill(os.getpid(), 9)"])
def test_what_a_job_has_started_ends_with_it(start, end):
    job = start(f"import subprocess; subprocess.Popen('sleep 60; echo survived', shell=True, process_group=0); {end}")
    assert "survived" not in job.communicate()[0]


def test_no_installed_module_is_hidden_from_a_job():
    code = (
        "from lrrepro.replication.run.environment import import_for_drawing; import_for_drawing();"
        "import io, pandas, seaborn; table = io.BytesIO(pandas.DataFrame({'a': [1, 2, 4]}).to_parquet());"
        "seaborn.kdeplot(pandas.read_parquet(table, dtype_backend='pyarrow').a.astype(float), cumulative=True)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_after_an_edit_a_job_runs_by_itself(start, tmp_path):
    (tmp_path / "edited").touch()
    assert start("pass").communicate()[0].startswith("own")
