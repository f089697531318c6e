"""On one machine, jobs are forked from a process that has done their imports, which cost more than most notebooks.

A job's own process only hands over its arguments, environment and streams, and waits. Without a server, as on a
cluster, it does the work itself. That process must start quickly, so this module imports little at its top.
"""

import atexit
import gc
import json
import os
import select
import signal
import socket
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

ADDRESS_VARIABLE = "LRREPRO_JOB_SERVER"

_STREAMS = 0, 1, 2
_PR_SET_CHILD_SUBREAPER = 36  # of Linux's prctl


def hand_over() -> None:
    """Exit as the forked job does. It returns if no server takes the job."""
    with socket.socket(socket.AF_UNIX) as server:
        try:
            server.connect(os.environ[ADDRESS_VARIABLE])
            socket.send_fds(server, [b"?"], _STREAMS)
            request = {"argv": sys.argv, "environment": dict(os.environ), "folder": os.getcwd()}  # noqa: PTH109
            server.sendall(json.dumps(request).encode() + b"\n")
            if not server.recv(1):
                return
        except (KeyError, OSError):
            return
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Jupyter ends a kernel with it, which needs no traceback.
        sys.exit(next(iter(server.recv(1)), 1))


def serve(listener: socket.socket, is_outdated: Callable[[], bool]) -> None:
    """Fork a job for each client, and return in it. The server ends with its standard input, or after an edit."""
    while sys.stdin not in select.select([sys.stdin, listener], [], [])[0] and not is_outdated():
        client = listener.accept()[0]
        if not os.fork():
            listener.close()
            return _start_job(client)
        client.close()
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
    listener.close()
    with suppress(ChildProcessError):
        while os.wait():  # The jobs' CPU time then counts as that of the run.
            pass
    os._exit(0)


def _start_job(client: socket.socket) -> None:
    """Fork once more, so that one process can supervise the job. That one inherits the job's orphans."""
    import ctypes  # A job's own process need not wait for this.

    ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))
    streams = socket.recv_fds(client, 1, len(_STREAMS))[1]
    with client.makefile("rb") as lines:
        request = json.loads(lines.readline())
    client.sendall(b"!")
    if job := os.fork():
        _supervise(job, client)
    client.close()
    for stream, number in zip(streams, _STREAMS, strict=True):
        os.dup2(stream, number)
        os.close(stream)
    # The old objects remember what kind of file they had.
    sys.stdout = sys.__stdout__ = os.fdopen(1, "w", closefd=False)  # type: ignore[misc]
    sys.stderr = sys.__stderr__ = os.fdopen(2, "w", 1, errors="backslashreplace", closefd=False)  # type: ignore[misc]
    os.environ.clear()
    os.environ.update(request["environment"])
    os.chdir(request["folder"])
    sys.argv = request["argv"]
    signal.signal(signal.SIGINT, signal.default_int_handler)


def _supervise(job: int, client: socket.socket) -> None:
    os.setsid()  # This goes first. It must outlive a signal to the run's group, or the job's orphans would be lost.
    from lrrepro.replication.run.watchdog import kill_descendants

    def end_with_the_client() -> None:
        with suppress(OSError):
            client.recv(1)
        with suppress(OSError):
            os.kill(job, signal.SIGKILL)

    threading.Thread(target=end_with_the_client, daemon=True).start()
    ended, status = os.wait()
    while ended != job:
        ended, status = os.wait()
    # A notebook's kernel or a solver's worker would keep the job's log open, and Snakemake would wait for it.
    kill_descendants()
    code = os.waitstatus_to_exitcode(status)
    with suppress(OSError):
        client.sendall(bytes([code if code >= 0 else 128 - code]))
    os._exit(0)


def start_server(address: str, experiments: list[str]) -> None:
    """Start it on Linux alone, since the system libraries of macOS do not survive a fork. The jobs can do without."""
    import subprocess

    from lrrepro.replication.run.environment import KEEP_MEMORY, ONE_THREAD

    if sys.platform != "linux":
        return
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        listener.bind(address)
        listener.listen(socket.SOMAXCONN)
        server = subprocess.Popen(
            [sys.executable, "-P", "-m", str(__package__), "server", str(listener.fileno()), *experiments],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,  # If it fails, the jobs meet the same fault and report it.
            pass_fds=[listener.fileno()],
            env=os.environ | ONE_THREAD | KEEP_MEMORY,
        )
        os.environ[ADDRESS_VARIABLE] = address
        atexit.register(server.communicate)


def serve_jobs(listener: int, experiments: list[str]) -> None:
    """Be the server, and return in each forked job. Users' solvers are not imported: they might not survive a fork."""
    from lrrepro.replication.config.project import package_sources
    from lrrepro.replication.run.environment import import_for_drawing, import_notebook_format, import_quickly

    def source_times() -> list[int]:
        return [path.stat().st_mtime_ns for path in package_sources()]

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # It ends with the run.
    at_start = source_times()
    import_for_drawing()
    import_notebook_format()
    for module in (
        f"{__package__}.jobs",
        f"{__package__}.notebook_job",
        f"{__package__}.watchdog",
        "ipykernel.kernelapp",
        "ipykernel.debugger",
    ):
        import_quickly(module)
    gc.disable()
    _rehearse(experiments)
    gc.freeze()
    gc.enable()
    serve(socket.socket(fileno=listener), lambda: source_times() != at_start)
    import_quickly("numpy.random").seed()  # A user's solver may draw from it.


def _rehearse(experiments: list[str]) -> None:
    """Fill the caches of YAML, digests, templates, fonts and Numba."""
    import tempfile

    import numpy as np
    from nbformat import v4

    from lrrepro.errors import InputError
    from lrrepro.linalg.pattern import Pattern
    from lrrepro.replication.config.project import BUNDLED
    from lrrepro.replication.config.run_config import Config
    from lrrepro.replication.report.notebook_images import show_curves
    from lrrepro.replication.report.notebook_page import notebook_page
    from lrrepro.replication.report.render import load_parts
    from lrrepro.replication.run.environment import without_jupyter_settings

    bundled = Config(BUNDLED, {"scale": "quick"})
    for experiment in experiments:
        with suppress(InputError):
            bundled.schedule.shards(bundled.entry(experiment))
    Pattern.from_mask(np.ones((1, 1), bool)).count_blocks()
    show_curves([1, 2], {"a": [1, 2]}, "", "")
    load_parts()
    with tempfile.TemporaryDirectory() as folder:
        without_jupyter_settings(folder)
        notebook_page(v4.new_notebook(cells=[v4.new_markdown_cell("$x$"), v4.new_code_cell("x")]), "", "")
