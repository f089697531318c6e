"""What the Snakefile calls before and after its jobs."""

import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from snakemake_interface_common.exceptions import WorkflowError

from lrrepro.errors import InputError
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.gate import require_whole_record
from lrrepro.replication.run import locks, snakemake_gaps
from lrrepro.replication.run.messages import closing_words, opening_words
from lrrepro.replication.run.server import start_server
from lrrepro.replication.run.watchdog import the_watchdog
from lrrepro.replication.user_solvers.inputs import pin_token
from lrrepro.trials.store.upkeep import compact_if_crowded

# `lrrepro run` sets it, and then says the opening and the closing words itself, outside its display.
DISPLAY_VARIABLE = "LRREPRO_HAS_DISPLAY"


@contextmanager
def _without_traceback() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise WorkflowError(str(error)) from None


@_without_traceback()
def before_planning(given: Mapping[str, Any], workflow: Any) -> Config:
    """Return the config, with all its files checked."""
    config = snakemake_gaps.typed_config(given, workflow)
    config.read_all()
    for solver in config.user_solvers.values():
        for setting in solver.settings("").values():
            pin_token(setting, config.store)
    if config.store.is_dir():  # Snakemake is about to rely on its markers. A dry run must not make the folder.
        locks.share_store(config.store)
    os.environ["LRREPRO_PYTHON"] = sys.executable  # As a rule's param, another path to Python would rerun every job.
    return config


@_without_traceback()
def before_gate(config: Config) -> list[Path]:
    """As an input function of the gate, this is called before any job starts. It names no file."""
    require_whole_record(config)
    return []


def before_jobs(config: Config, workflow: Any) -> None:
    try:
        if not locks.hold_results(config.results):
            print(f"Warning: {config.results} cannot be locked, so start no other run there.", file=sys.stderr)
    except InputError as refusal:
        sys.exit(str(refusal))  # From a hook, Snakemake prints any other error with its frames.
    locks.share_store(config.store)
    watchdog = the_watchdog()
    watchdog.catch_signals()  # Snakemake has just taken over SIGTERM, on which it waits for the running jobs.
    if DISPLAY_VARIABLE not in os.environ and (words := opening_words(config)):
        print(words, flush=True)
    if snakemake_gaps.runs_locally(workflow):
        watchdog.mark_new_processes()
        snakemake_gaps.lift_default_job_rate(workflow)
        start_server(f"{watchdog.folder}/jobs", list(config.entries))
    elif name := snakemake_gaps.slurm_job_name(workflow):
        watchdog.cancel_when_stopped(name)


def after_success(config: Config) -> None:
    try:
        compact_if_crowded(config.schedule.runner().store)
    except OSError as error:  # The results are whole, and the trials are where they were.
        print(f"Warning: the trials were not packed: {error}", file=sys.stderr)
    if DISPLAY_VARIABLE not in os.environ:
        print(closing_words(config))
