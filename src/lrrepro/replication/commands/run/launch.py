"""Run Snakemake in this process, so that a signal reaches it, and say how the run ended."""

import os
import signal
import sys
import threading
import time
from argparse import ArgumentParser, Namespace
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

from snakemake.cli import args_to_api
from snakemake_interface_common.exceptions import ApiError, WorkflowError

from lrrepro.errors import InputError
from lrrepro.replication.commands.run.arguments import read_arguments
from lrrepro.replication.commands.run.display import show
from lrrepro.replication.commands.run.events import Listener
from lrrepro.replication.commands.run.tracker import Job, log_text
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.additions import opening_words
from lrrepro.replication.record.gate import require_whole_record
from lrrepro.replication.results.scoreboard import closing_words
from lrrepro.replication.workflow.failure import cause_in

_CAUSES_SHOWN = 5


def run(arguments: list[str]) -> None:
    parser, given, config = read_arguments(arguments)
    config.read_all()  # The errors are clearer from here than through Snakemake.
    if "check" in given.targets:
        require_whole_record(config)
    # The display counts the trials of one scale, which says nothing of a renewal.
    if given.dryrun or given.touch or given.verbose or given.logger or given.debug or "record" in given.targets:
        sys.exit(not _snakemake(parser, given))
    log = config.results / "logs" / f"run-{time.strftime('%Y%m%d-%H%M%S')}-{os.getpid()}.log"
    os.environ["LRREPRO_CONCLUDES"] = "1"
    if words := opening_words(config):
        print(words, flush=True)
    listener, ended, interrupted = Listener(config, given), threading.Event(), _note_interrupts()
    with _errors_into(log) as console:
        display = threading.Thread(target=show, args=(listener.status, console, ended), daemon=True)
        if not {"ALL", "PROGRESS"} & {level.name for level in given.quiet or []}:
            display.start()
        try:
            succeeded = _snakemake(parser, given)
        finally:
            ended.set()
            if display.is_alive():
                display.join()
    if interrupted.is_set():
        print("Stopped. The finished trials are stored, and the same command goes on from them.", file=sys.stderr)
        raise KeyboardInterrupt
    _conclude(config, listener, log, succeeded)


def _snakemake(parser: ArgumentParser, given: Namespace) -> bool:
    try:
        return bool(args_to_api(given, parser))
    except (ApiError, WorkflowError) as error:
        raise InputError(str(error)) from None


def _conclude(config: Config, listener: Listener, log: Path, succeeded: bool) -> None:
    if listener.tracker is None:  # An option such as --lint, a refusal, or no work: there is no run to keep a log of.
        said = log_text(log)
        log.unlink()
        if not listener.nothing_to_do:
            sys.stderr.write(said)
            sys.exit(not succeeded)
        print("Nothing to be done.")
    else:
        lines = (line for job in listener.tracker.ended for line in job.output().splitlines())
        for warning in dict.fromkeys(line for line in lines if line.startswith("Warning")):
            print(warning, file=sys.stderr)
        if not succeeded:
            causes = list(_causes(listener.tracker.failed.values())) or listener.errors[-1:]
            sys.exit("\n\n".join([*causes[:_CAUSES_SHOWN], f"The run failed. Its full log: {log}"]))
        print(*(job.output() for job in listener.tracker.ended if job.rule == "check"), end="")
    if words := closing_words(config):
        print(words)


def _causes(failed: Iterable[Job]) -> Iterator[str]:
    by_cause = defaultdict(list)
    for job in failed:
        by_cause[cause_in(job.output())].append(job)
    for cause, jobs in by_cause.items():
        logs = "".join(f"\nLog: {log}" for log in jobs[0].logs)
        yield f"Failed: {', '.join(dict.fromkeys(job.title for job in jobs))}\n{cause}{logs}"


def _note_interrupts() -> threading.Event:
    """Snakemake takes Ctrl-C for a failure of the running jobs."""
    interrupted = threading.Event()

    def interrupt(*_: Any) -> None:
        interrupted.set()
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    return interrupted


@contextmanager
def _errors_into(log: Path) -> Iterator[TextIO]:
    """Send the standard error of this process and of its jobs to the log, and yield the stream that it was."""
    log.parent.mkdir(parents=True, exist_ok=True)
    sys.stderr.flush()
    with log.open("ab") as file, os.fdopen(os.dup(2), "w", encoding=sys.stderr.encoding, errors="replace") as console:
        os.dup2(file.fileno(), 2)
        try:
            yield console
        finally:
            sys.stderr.flush()
            os.dup2(console.fileno(), 2)
