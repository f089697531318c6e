# Checks the config before any job starts, and defines what the rules share.
import math
import sys
from functools import cache
from pathlib import Path

import lrrepro
from lrrepro.errors import InputError
from lrrepro.study.config import Config
from lrrepro.study.lock import lock_results
from lrrepro.study.results import closing_words

try:
    CONFIG = Config(overrides=config)
    ENTRIES, _ = CONFIG.entries, CONFIG.findings
except InputError as error:
    raise WorkflowError(str(error)) from None

RESULTS = CONFIG.results
SHARDS = CONFIG.store / "shards" / CONFIG.settings.scale
PYTHON = sys.executable
PACKAGE = Path(lrrepro.__file__).parent
LOCKS = []
SOURCES = sorted([*PACKAGE.rglob("*.py"), *PACKAGE.glob("report/templates/*")])


def settings(*keys):
    # Given as a function, or Snakemake would take the braces for wildcards.
    def as_json(wildcards):
        guests = ENTRIES[wildcards.experiment].guests if wildcards else CONFIG.guests
        relevant = CONFIG.settings.model_copy(update={"solvers": guests})
        return relevant.model_dump_json(include={"scale", "seed", "store", "solvers", *keys})

    return as_json


@cache
def guessed_seconds(experiment):
    shards = CONFIG.shards(ENTRIES[experiment])
    return {name: sum(task.total_seconds for task in tasks) for name, tasks in shards.items()}


def shard_seconds(wildcards):
    return guessed_seconds(wildcards.experiment).get(wildcards.shard, 0)


def shard_markers(experiment):
    return [SHARDS / experiment / f"{name}.done" for name in guessed_seconds(experiment)]


def hold_lock():
    try:
        LOCKS.append(lock_results(RESULTS))
    except InputError as error:
        raise WorkflowError(str(error)) from None


def everything(wildcards):
    # Snakemake remakes a missing file only if it is asked for, so the targets ask for more than the report.
    markers = [marker for experiment in ENTRIES for marker in shard_markers(experiment)]
    return [*markers, *expand(rules.notebook.output, experiment=ENTRIES), *rules.report.output]


wildcard_constraints:
    experiment=r"\w+",
    shard=r"[0-9a-f]+",
