# Checks the config before any job starts, and defines what the rules share.
import sys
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


def shard_markers(wildcards):
    names = CONFIG.shards(ENTRIES[wildcards.experiment])
    return [SHARDS / wildcards.experiment / f"{name}.done" for name in names]


wildcard_constraints:
    experiment=r"\w+",
    shard=r"[0-9a-f]+",
