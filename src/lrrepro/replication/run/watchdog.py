"""However a run is stopped, a small process beside it ends all the others.

The run's main process cannot do that: it may have been killed, or may hang in compiled code where Python runs no
handler. A signal to its process group would miss Jupyter's kernels, which have groups of their own. So each process
of a local run carries a mark in its environment. A cluster's jobs carry none, and are cancelled by their name.
"""

import atexit
import os
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

import psutil

from lrrepro.replication.run.environment import RUN_VARIABLE, socket_folder

_STOP_SIGNALS = signal.SIGINT, signal.SIGTERM
_GOODBYE = b"\0"  # No signal has this number.
_GRACE_SECONDS = 6.0  # for the main process to end by itself after a signal
_POLL_SECONDS = 0.25
_SUSPENDING_SECONDS = 2.0  # After that, those found so far are killed.
_SLURM_NAME = "slurm-job-name"  # a file in the run's folder
_CANCELLING_PAUSES = 0, 2, 8  # seconds
_LAST_ROUNDS = 8  # of killing. A process that waits for a lost disk never goes.


class Watchdog:
    """The main process's end of the watch. `folder` is for the run's sockets, and is deleted when the run has ended."""

    def __init__(self) -> None:
        self.stop_signal: int | None = None
        self.folder = tempfile.mkdtemp(dir=socket_folder())  # No other user can enter it.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(os.getpid()), self.folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # A signal to the run's group must not end it.
        )
        assert self._process.stdin
        os.set_blocking(self._process.stdin.fileno(), False)
        signal.set_wakeup_fd(self._process.stdin.fileno())  # Python writes a signal's number there at once.
        os.register_at_fork(after_in_child=self._release_signals)
        atexit.register(self._dismiss)

    def catch_signals(self) -> None:
        """The first Ctrl-C or SIGTERM raises KeyboardInterrupt, and later ones do nothing."""
        for number in _STOP_SIGNALS:
            if signal.getsignal(number) is not signal.SIG_IGN:  # A shell's background job ignores Ctrl-C.
                signal.signal(number, self._interrupt)

    def mark_new_processes(self) -> None:
        os.environ[RUN_VARIABLE] = self.folder

    def cancel_when_stopped(self, slurm_job_name: str) -> None:
        Path(self.folder, _SLURM_NAME).write_text(slurm_job_name, "utf-8")

    def _interrupt(self, number: int, _: Any) -> None:
        if self.stop_signal is None:
            self.stop_signal = number
            raise KeyboardInterrupt

    def _release_signals(self) -> None:
        """A signal to a worker that a user's module has forked must not stop the run."""
        signal.set_wakeup_fd(-1)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)

    def _dismiss(self) -> None:
        """After a signal it stays, to see that this process ends in time."""
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        signal.set_wakeup_fd(-1)
        if self.stop_signal is None:
            Path(self.folder, _SLURM_NAME).unlink(missing_ok=True)
            self._process.communicate(_GOODBYE)


@cache
def the_watchdog() -> Watchdog:
    return Watchdog()


@contextmanager
def stopping_on_signals() -> Iterator[None]:
    """After a signal the process exits with a plain word, whatever errors the killing of its jobs has caused."""
    watchdog = the_watchdog()
    try:
        watchdog.catch_signals()
        yield
    finally:
        if watchdog.stop_signal:
            print("Stopped. The finished trials are stored, and the same command goes on from them.", file=sys.stderr)
            with suppress(OSError):
                sys.stdout.flush()
            os._exit(128 + watchdog.stop_signal)  # Python's own tidying takes seconds, and the watchdog does ours.


def _watch(main_id: int, folder: str) -> None:
    marked = partial(_find_marked, folder)
    if _wait_for_signal(main_id):
        deadline = time.monotonic() + _GRACE_SECONDS
        while os.getppid() == main_id and time.monotonic() < deadline:
            _kill_all(marked)  # Snakemake may still start jobs, so this is done again and again.
            time.sleep(_POLL_SECONDS)
        if os.getppid() == main_id:
            with suppress(ProcessLookupError):
                os.kill(main_id, signal.SIGKILL)
    for _ in range(_LAST_ROUNDS):
        if not _kill_all(marked):
            break
        time.sleep(_POLL_SECONDS)
    _cancel_slurm_jobs(Path(folder, _SLURM_NAME))
    shutil.rmtree(folder, ignore_errors=True)


def _cancel_slurm_jobs(name_file: Path) -> None:
    """A submission may still be on its way, so this is done more than once."""
    with suppress(OSError):
        name = name_file.read_text("utf-8")
        for pause in _CANCELLING_PAUSES:
            time.sleep(pause)
            subprocess.run(["scancel", f"--name={name}"], check=False)


def _wait_for_signal(main_id: int) -> bool:
    """Wait for the main process to get a signal to stop. Return False if it ends without one, or is killed."""
    while os.getppid() == main_id:
        if select.select([sys.stdin], [], [], _POLL_SECONDS)[0]:
            message = os.read(sys.stdin.fileno(), 1)
            if message in (b"", _GOODBYE):
                break
            if message[0] in _STOP_SIGNALS:
                return True
    return False


def kill_descendants() -> None:
    """Kill all that this process has started or, as their orphans' reaper, inherited."""
    with suppress(ChildProcessError):  # None is left.
        while True:
            if not os.waitpid(-1, os.WNOHANG)[0]:
                _kill_all(lambda: set(psutil.Process().children(recursive=True)))
                os.wait()


def _kill_all(find: Callable[[], set[psutil.Process]]) -> bool:
    """Kill the processes that `find` gives, and say whether there were any."""
    doomed = _suspend_all(find)
    for process in doomed:
        with suppress(psutil.Error):
            process.kill()
    return bool(doomed)


def _suspend_all(find: Callable[[], set[psutil.Process]]) -> set[psutil.Process]:
    """A search can miss the child of a process that forks or ends meanwhile, so all must be at rest for the last."""
    suspended: set[psutil.Process] = set()
    deadline = time.monotonic() + _SUSPENDING_SECONDS
    while True:
        were_at_rest = not any(map(_is_at_work, suspended))
        found = find() - suspended
        for process in found:
            with suppress(psutil.Error):
                process.suspend()
        suspended |= found
        if (were_at_rest and not found) or time.monotonic() > deadline:
            return suspended


def _is_at_work(process: psutil.Process) -> bool:
    with suppress(psutil.Error):
        return process.status() == psutil.STATUS_RUNNING
    return False


def _find_marked(mark: str) -> set[psutil.Process]:
    """Find the processes of a run, and their descendants, which may have cleared their environment."""
    start = psutil.Process().create_time()
    found: set[psutil.Process] = set()
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if process not in found and process.create_time() >= start and process.environ().get(RUN_VARIABLE) == mark:
                found |= {process, *process.children(recursive=True)}
    return found


if __name__ == "__main__":
    _watch(int(sys.argv[1]), sys.argv[2])
