# Checks the config before any job starts, and defines what the rules share.
import sys
from functools import cache
from pathlib import Path

import lrrepro
from lrrepro.cli import closing_words
from lrrepro.study.config import Config, ConfigError

try:
    CONFIG = Config(overrides=config)
    ENTRIES, _ = CONFIG.entries, CONFIG.findings
except ConfigError as error:
    raise WorkflowError(str(error)) from None

RESULTS = CONFIG.results
SHARDS = CONFIG.store / "shards" / CONFIG.settings.scale
PYTHON = sys.executable
PACKAGE = Path(lrrepro.__file__).parent
SOURCES = sorted([*PACKAGE.rglob("*.py"), *PACKAGE.glob("report/templates/*")])


def settings(*keys):
    # Given as a function, or Snakemake would take the braces for wildcards.
    return lambda wildcards: CONFIG.settings.model_dump_json(include={"scale", "seed", "store", *keys})


@cache
def shard_markers(experiment):
    return [SHARDS / experiment / f"{name}.done" for name in CONFIG.shards(ENTRIES[experiment])]


def everything(wildcards):
    # Snakemake remakes a missing file only if it is asked for, so the targets ask for more than the report.
    markers = [marker for experiment in ENTRIES for marker in shard_markers(experiment)]
    return [*markers, *expand(rules.notebook.output, experiment=ENTRIES), *rules.report.output]


wildcard_constraints:
    experiment=r"\w+",
    shard=r"[0-9a-f]+",
