"""Show a run's status: live on a terminal, and elsewhere as a line now and then."""

import time
from collections import Counter
from collections.abc import Callable
from threading import Event
from typing import TextIO

from rich.console import Console, Group
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table
from rich.text import Text

from lrrepro.replication.run.tracker import Snapshot
from lrrepro.support.console import duration

_SECONDS_BETWEEN_LOOKS = 0.5
_SECONDS_BETWEEN_LINES = 30.0


def show(status: Callable[[], Snapshot | None], stream: TextIO, ended: Event) -> None:
    """Show the run's status until `ended` is set. The status is None until the jobs are planned."""
    console = Console(file=stream)
    start = time.monotonic()
    if stream.isatty() and console.is_interactive:
        with Live(
            console=console, auto_refresh=False, transient=True, redirect_stdout=False, redirect_stderr=False
        ) as live:
            while not ended.wait(_SECONDS_BETWEEN_LOOKS):
                live.update(_panel(status(), time.monotonic() - start), refresh=True)
        return
    due = start
    while not ended.wait(_SECONDS_BETWEEN_LOOKS):
        if time.monotonic() >= due and (now := status()) and now.running:
            print(_line(now, time.monotonic() - start), file=stream, flush=True)
            due = time.monotonic() + _SECONDS_BETWEEN_LINES


def _panel(status: Snapshot | None, elapsed: float) -> Group:
    if status is None:
        return Group("Planning the run...")
    table = Table.grid(padding=(0, 2))
    counts = ("Trials", status.trials_done, status.trials), ("Experiments", status.experiments_done, status.experiments)
    for name, done, total in counts:
        if total:  # A recorded run may have no trial to compute.
            table.add_row(name, ProgressBar(total, done, width=30), f"{done:,} of {total:,}")
    lines = [Text(_times(status, elapsed)), Text(f"Running: {_running(status)}", no_wrap=True, overflow="crop")]
    return Group(table, *lines, *([Text(_failures(status), style="red")] if status.failed else []))


def _line(status: Snapshot, elapsed: float) -> str:
    trials = f"{status.trials_done:,} of {status.trials:,} trials and " if status.trials else ""
    return (
        f"{trials}{status.experiments_done} of {status.experiments} "
        f"experiments done. {_times(status, elapsed)} Running: {_running(status)}. {_failures(status)}"
    ).strip()


def _times(status: Snapshot, elapsed: float) -> str:
    return f"{duration(elapsed)} so far, about {duration(status.seconds_left)} left."


def _running(status: Snapshot) -> str:
    return ", ".join(name + f" ({count} jobs)" * (count > 1) for name, count in Counter(status.running).items())


def _failures(status: Snapshot) -> str:
    return f"{status.failed} job{'s' * (status.failed > 1)} failed; the others go on." if status.failed else ""
