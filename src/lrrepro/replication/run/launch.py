"""Run Snakemake in this process, with its progress shown, and say how the run ended."""

import logging
import os
import sys
import threading
import time
from argparse import ArgumentParser, Namespace
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from snakemake.cli import args_to_api
from snakemake_interface_common.exceptions import ApiError, WorkflowError

from lrrepro.errors import InputError
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.gate import require_whole_record
from lrrepro.replication.run import job_logs
from lrrepro.replication.run.arguments import is_local, read_arguments
from lrrepro.replication.run.display import show
from lrrepro.replication.run.hooks import DISPLAY_VARIABLE
from lrrepro.replication.run.messages import closing_words, opening_words
from lrrepro.replication.run.tracker import EventHandler, Job, Tracker
from lrrepro.replication.run.watchdog import the_watchdog
from lrrepro.support.console import printable

_CAUSES_SHOWN = 5


def run(arguments: list[str]) -> None:
    parser, given, config = read_arguments(arguments)
    if is_local(given):
        the_watchdog().mark_new_processes()  # A user's module may start some when it is imported.
    config.read_all()  # The errors are clearer from here than through Snakemake.
    if "check" in given.targets:
        require_whole_record(config)
    # The display counts the trials of one scale, which says nothing of a renewal.
    if given.dryrun or given.touch or given.verbose or given.logger or given.debug or "record" in given.targets:
        sys.exit(not _snakemake(parser, given))
    os.environ[DISPLAY_VARIABLE] = "1"
    if words := opening_words(config):
        print(words, flush=True)
    log = config.results / "logs" / f"run-{time.strftime('%Y%m%d-%H%M%S')}-{os.getpid()}.log"
    events = EventHandler(config, list(given.targets))
    logging.getLogger("snakemake").addHandler(events)
    is_quiet = bool({"ALL", "PROGRESS"} & {level.name for level in given.quiet or []})
    with _errors_into(log) as console, _display(events, None if is_quiet else console):
        succeeded = _snakemake(parser, given)
    if not the_watchdog().stop_signal:  # Otherwise the jobs failed only because they were killed.
        _conclude(config, events, log, succeeded)


def _snakemake(parser: ArgumentParser, given: Namespace) -> bool:
    try:
        return bool(args_to_api(given, parser))
    except (ApiError, WorkflowError) as error:
        raise InputError(str(error)) from None


def _conclude(config: Config, events: EventHandler, log: Path, succeeded: bool) -> None:
    if tracker := events.tracker:
        for warning in job_logs.warnings_in([*(job.log for job in tracker.finished if job.log), log]):
            print(printable(warning), file=sys.stderr)
        if not succeeded:
            tracker.fail_the_running()
            causes = list(_causes(tracker, [config.store, config.results]))[:_CAUSES_SHOWN] or [events.last_error]
            sys.exit(printable("\n\n".join([*causes, f"The run failed. Its full log: {log}"])))
        print(*(job_logs.tail(job.log) for job in tracker.finished if job.rule in ("check", "accept")), end="")
    else:  # An option such as --lint, a refusal, or no work: there is no run to keep a log of.
        output = log.read_text("utf-8", "replace")
        log.unlink()
        if not events.nothing_to_do:
            sys.stderr.write(output)
            sys.exit(not succeeded)
        print("Nothing to be done.")
    if words := closing_words(config):
        print(words)


def _causes(tracker: Tracker, folders: list[Path]) -> Iterable[str]:
    by_cause: dict[str, list[Job]] = defaultdict(list)
    for job in tracker.failed.values():
        by_cause[job_logs.cause_in(job_logs.tail(job.log), job.executor_message, folders)].append(job)
    for cause, jobs in by_cause.items():
        titles = ", ".join(dict.fromkeys(job.title for job in jobs))
        log = jobs[0].log
        yield f"Failed: {titles}\n{cause}" + (f"\nLog: {log}" if log and log.exists() else "")


@contextmanager
def _display(events: EventHandler, console: TextIO | None) -> Iterator[None]:
    ended = threading.Event()
    thread = threading.Thread(target=show, args=(events.status, console, ended), daemon=True)
    try:
        if console:
            thread.start()
        yield
    finally:
        ended.set()
        if thread.is_alive():
            thread.join()


@contextmanager
def _errors_into(log: Path) -> Iterator[TextIO]:
    """Send the standard error of this process and of its jobs to the log, and yield the stream that it was."""
    log.parent.mkdir(parents=True, exist_ok=True)
    sys.stderr.flush()
    with log.open("ab") as file, os.fdopen(os.dup(2), "w", encoding=sys.stderr.encoding, errors="replace") as console:
        try:
            os.dup2(file.fileno(), 2)
            yield console
        finally:
            sys.stderr.flush()
            os.dup2(console.fileno(), 2)
