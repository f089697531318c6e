"""However a run is stopped, all its processes end within ten seconds. Only processes started here get a signal."""

import json
import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from project import ROOT, Project

SECONDS_TO_END = 10
STOPPED = "Stopped. The finished trials are stored, and the same command goes on from them.\n"

# It ignores the signals, starts a process in another session with an empty environment, and never frees Python's lock.
HANG = """
import ctypes, os, pathlib, signal, subprocess
for number in signal.SIGINT, signal.SIGTERM:
    signal.signal(number, signal.SIG_IGN)
subprocess.Popen(["/bin/sleep", "600"], start_new_session=True, env={})
pathlib.Path("NAME.hangs").write_text(str(os.getpid()))
ctypes.PyDLL(None).sleep(600)
"""
# It goes on starting such processes while the run is being stopped.
SPAWN = """
import pathlib, subprocess, time
for count in range(2000):
    subprocess.Popen(["/bin/sleep", "60"], start_new_session=True, env={})
    if count == 20:
        pathlib.Path("job.spawns").write_text("1")
time.sleep(600)
"""
SERVER = """
import socket, sys
from lrrepro.replication.run.server import serve
_, listener, job = sys.argv
serve(socket.socket(fileno=int(listener)), lambda: False)
exec(job)
"""
SMALL_RUN = """
import ctypes, pathlib, signal, subprocess, sys
from lrrepro.replication.run.watchdog import stopping_on_signals, the_watchdog
signal.signal(signal.SIGINT, signal.default_int_handler)
with stopping_on_signals():
    the_watchdog().mark_new_processes()
    pathlib.Path("folder").write_text(the_watchdog().folder)
    job = subprocess.Popen([sys.executable, "-c", sys.argv[1]], start_new_session=True)
    exec(sys.argv[2])
"""


@pytest.fixture
def start():
    """Whatever a failing test leaves of its processes is ended here."""
    runs = []

    def start(command, folder, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True} | options
        runs.append(Run(psutil.Popen(command, cwd=folder, start_new_session=True, **options), folder))
        return runs[-1]

    yield start
    for run in runs:
        for process in run.alive():
            with suppress(psutil.Error):
                process.kill()


class Run:
    def __init__(self, main, folder):
        self.main, self.folder, self.processes = main, folder, {main}

    def wait_for(self, *files):
        while not all((self.folder / name).exists() and (self.folder / name).stat().st_size for name in files):
            assert self.main.poll() is None, self.main.communicate()[0]
            time.sleep(0.05)
        return self.alive()

    def alive(self):
        with suppress(psutil.Error):
            self.processes |= set(self.main.children(recursive=True))
        return list(filter(is_alive, self.processes))

    def stop(self, number, whole_group=False, twice=False):
        assert len(self.alive()) > 1
        for _ in range(1 + twice):
            (os.killpg if whole_group else os.kill)(self.main.pid, number)
            time.sleep(0.05)
        assert_all_end(self.alive)
        return self.main.communicate()[0], self.main.returncode


def is_alive(process):
    with suppress(psutil.Error):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def assert_all_end(alive):
    deadline = time.monotonic() + SECONDS_TO_END
    while (left := alive()) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not left


@pytest.mark.parametrize("whole_group", [False, True], ids=["main", "group"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=lambda number: number.name)
def test_each_signal_ends_a_job_that_resists_it_and_spares_another_run(start, tmp_path, number, whole_group):
    runs = []
    for name in "ours", "other":
        (tmp_path / name).mkdir()
        runs.append(start([sys.executable, "-c", SMALL_RUN, HANG, "job.wait()"], tmp_path / name))
    ours, other = runs
    ours.wait_for("NAME.hangs")
    spared = other.wait_for("NAME.hangs")
    assert ours.stop(number, whole_group) == (("", -9) if number == signal.SIGKILL else (STOPPED, 128 + number))
    assert not Path((ours.folder / "folder").read_text()).exists()
    assert all(map(is_alive, spared))
    other.stop(signal.SIGTERM)


def test_a_job_that_keeps_starting_processes_leaves_none(start, tmp_path):
    run = start([sys.executable, "-c", SMALL_RUN, SPAWN, "job.wait()"], tmp_path, stdout=subprocess.DEVNULL)
    run.wait_for("job.spawns")
    run.stop(signal.SIGTERM)
    # One that escapes is no descendant any more, but it keeps its working folder.
    run.processes |= {process for process in psutil.process_iter(["cwd"]) if process.info["cwd"] == str(tmp_path)}
    assert_all_end(run.alive)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the server of jobs")
def test_killing_the_whole_group_leaves_nothing_that_a_served_job_started(start, tmp_path):
    serve_one_job = (
        "import os, socket; from lrrepro.replication.run import server; "
        "address = os.environ[server.ADDRESS_VARIABLE] = the_watchdog().folder + '/jobs'; "
        "listener = socket.create_server(address, family=socket.AF_UNIX); number = listener.fileno(); "
        f"command = [sys.executable, '-c', {SERVER!r}, str(number), {HANG!r}]; "
        "serving = subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[number]); server.hand_over()"
    )
    run = start([sys.executable, "-c", SMALL_RUN, "pass", serve_one_job], tmp_path)
    run.wait_for("NAME.hangs")
    assert run.stop(signal.SIGKILL, whole_group=True)[1] == -9


def test_a_main_process_that_hangs_in_compiled_code_is_ended_too(start, tmp_path):
    # A mutex that is locked twice waits through any signal, as a long computation does.
    deadlock = (
        "lock, mutex = ctypes.PyDLL(None).pthread_mutex_lock, ctypes.create_string_buffer(99); lock(mutex); "
        "pathlib.Path('main.hangs').write_text('1'); lock(mutex)"
    )
    run = start([sys.executable, "-c", SMALL_RUN, HANG, deadlock], tmp_path)
    run.wait_for("NAME.hangs", "main.hangs")
    time.sleep(0.2)
    assert run.stop(signal.SIGINT)[1] == -9


def test_a_signal_to_a_forked_worker_does_not_stop_the_run(start, tmp_path):
    worker = (
        "import multiprocessing, time; ready = multiprocessing.Event(); "
        "worker = multiprocessing.get_context('fork').Process(target=lambda: (ready.set(), time.sleep(600))); "
        "worker.start(); ready.wait(); worker.terminate(); worker.join(); sys.exit(job.wait())"
    )
    run = start([sys.executable, "-c", SMALL_RUN, "import time; time.sleep(1.5)", worker], tmp_path)
    assert (run.main.communicate()[0], run.main.returncode) == ("", 0)


def test_a_run_is_stopped_while_it_imports_a_solver_that_hangs(start, tmp_path):
    project = Project(tmp_path)
    project.edit("mine.py", "calls = []", "pathlib.Path('import.hangs').write_text('1'); time.sleep(600)")
    run = start([sys.executable, "-m", "lrrepro", "run"], tmp_path)
    run.wait_for("import.hangs")
    assert run.stop(signal.SIGTERM) == (STOPPED, 143)


@pytest.fixture
def hanging(tmp_path):
    """The tiny project, in which the fourth trial of the user's solver hangs, and so does the other notebook."""
    project = Project(tmp_path / "to be stopped")
    (project.root / "stall").touch()
    project.edit("mine.py", "time.sleep(600)", f"exec({HANG.replace('NAME', 'solver')!r})")
    notebook = json.loads((ROOT / "notebooks" / "svls" / "svls_scaling_n.ipynb").read_bytes())
    next(cell for cell in notebook["cells"][::-1] if cell["cell_type"] == "code")["source"] = HANG.replace(
        "NAME", "kernel"
    )
    (project.root / "notebooks" / "svls").mkdir(parents=True)
    (project.root / "notebooks" / "svls" / "svls_scaling_n.ipynb").write_text(json.dumps(notebook))
    return project


def test_a_run_keeps_others_out_until_it_is_killed_and_resumes_to_the_numbers_of_one_core(start, hanging, first_run):
    run = start([sys.executable, "-m", "lrrepro", "run", "--cores", "8"], hanging.root)
    run.wait_for("solver.hangs", "kernel.hangs")
    assert "another run is writing to results/quick" in hanging.run(fails=True)
    hanging.store.loose_files()[0].with_stem("0" * 32).write_text("{")
    assert "a run is using my store" in hanging.lrrepro("prune", fails=True)
    run.stop(signal.SIGKILL)

    next(hanging.store.root.rglob(f"{'0' * 32}.json")).unlink()
    before = hanging.trials()
    assert 3 <= len(before) < len(first_run[0].trials())
    (hanging.root / "stall").unlink()
    shutil.rmtree(hanging.root / "notebooks")
    hanging.run(cores=8)
    assert hanging.trials().items() > before.items()
    (tables, errors), (first_tables, first_errors) = hanging.numbers(), first_run[0].numbers()
    assert (tables, sorted(errors.values())) == (first_tables, sorted(first_errors.values()))


def test_a_terminal_gets_a_live_display_and_ctrl_c_a_plain_word_also_if_it_comes_twice(start, hanging):
    screen, terminal = pty.openpty()
    run = start(
        [sys.executable, "-m", "lrrepro", "run", "--cores", "3"],
        hanging.root,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **dict.fromkeys(("stdin", "stdout", "stderr"), terminal),
    )
    os.close(terminal)
    shown = bytearray()

    def watch():
        with suppress(OSError):
            while more := os.read(screen, 4096):
                shown.extend(more)

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    run.wait_for("solver.hangs", "kernel.hangs")
    assert run.stop(signal.SIGINT, whole_group=True, twice=True)[1] == 130
    watcher.join()
    assert re.search(rb"Trials .* of 54", shown)
    assert shown.rstrip().endswith(STOPPED.strip().encode())
    assert b"Traceback" not in shown


def test_a_killed_notebook_job_takes_its_kernel_along_and_sigterm_ends_plain_snakemake(start, hanging):
    run = start([sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", "--cores", "3"], hanging.root)
    processes = run.wait_for("solver.hangs", "kernel.hangs")
    kernel = psutil.Process(int((hanging.root / "kernel.hangs").read_text()))
    kernels_own = [kernel, *kernel.children()]
    (waiting,) = (process for process in filter(is_alive, processes) if process.cmdline()[4:5] == ["kernel"])
    waiting.parent().kill()
    assert_all_end(lambda: list(filter(is_alive, kernels_own)))
    assert "Terminating processes" in run.stop(signal.SIGTERM)[0]
