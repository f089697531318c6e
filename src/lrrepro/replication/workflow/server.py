"""On one machine, jobs are forked from a process that has done their imports, which cost more than most notebooks.

A job's own process only hands over its arguments, environment and streams, and waits. Without a server, as on a
cluster, it does the work itself.
"""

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
    """It returns in each forked job. The server itself exits when its standard input ends, or the code is edited."""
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
    def end_with_the_client() -> None:
        with suppress(OSError):
            client.recv(1)
        with suppress(OSError):
            os.kill(job, signal.SIGKILL)

    os.setsid()  # It must outlive a signal to the run's group, or the job's orphans would be lost.
    threading.Thread(target=end_with_the_client, daemon=True).start()
    ended, status = os.wait()
    while ended != job:
        ended, status = os.wait()
    _kill_orphans()
    code = os.waitstatus_to_exitcode(status)
    with suppress(OSError):
        client.sendall(bytes([code if code >= 0 else 128 - code]))
    os._exit(0)


def _kill_orphans() -> None:
    """A notebook's kernel or a solver's worker would keep the job's log open, and Snakemake would wait for it."""
    import psutil

    with suppress(ChildProcessError):  # None is left.
        while True:
            if not os.waitpid(-1, os.WNOHANG)[0]:
                for orphan in psutil.Process().children():
                    with suppress(psutil.Error):
                        orphan.kill()
                os.wait()
