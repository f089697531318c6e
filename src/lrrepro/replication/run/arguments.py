"""Snakemake's arguments, completed for the bundled workflow and for this machine."""

import io
import math
import os
import sys
from argparse import ArgumentParser, Namespace
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from snakemake.cli import parse_args

from lrrepro.errors import InputError
from lrrepro.replication.config.project import BUNDLED
from lrrepro.replication.config.run_config import Config, config_from
from lrrepro.replication.config.settings import overrides_from
from lrrepro.replication.run.environment import is_writable
from lrrepro.replication.run.settings_options import settings_options
from lrrepro.support.atomic import write_atomically
from lrrepro.support.machine import granted_cores, memory_bytes
from lrrepro.trials.trial import fingerprint

_ELSEWHERE = "Add --directory FOLDER, which then gets the results. A checkout's config still holds there."
_OWN_MB = 300  # for the process that schedules the jobs


def read_arguments(arguments: list[str]) -> tuple[ArgumentParser, Namespace, Config]:
    snakefile = ["--snakefile", str(BUNDLED / "Snakefile")]
    arguments = ["--workflow-profile", str(BUNDLED / "profiles" / "default"), *_with_bundled_profile(arguments)]
    parser, given = _parsed([*snakefile, *arguments])
    if limits := _machine_limits(given):
        parser, given = _parsed([*limits, *snakefile, *arguments])
    # Snakemake keeps only the last of a repeated option. It has the settings of a profile, if we have none.
    ours = settings_options().parse_known_args(arguments)[0]
    named = [Path(name).absolute() for name in ours.configfile or given.configfile]
    overrides = overrides_from(named, ours.config or given.config or [])
    if given.directory:
        Path(given.directory).mkdir(parents=True, exist_ok=True)
        os.chdir(given.directory)
        given.directory = None
    file = _settings_file(overrides)
    given.configfile = [file]
    given.config = None
    config = config_from((file,), ())
    config.named_files += named
    return parser, given, config


def is_local(given: Namespace) -> bool:
    return given.executor in (None, "local")


def _settings_file(overrides: dict[str, Any]) -> Path:
    """Snakemake gets the values in a file, since it reads fewer encodings and garbles quotes for a cluster's shell."""
    file = Path(".snakemake", "lrrepro", f"{fingerprint(repr(overrides))}.yaml").absolute()
    text = io.StringIO()
    YAML(typ="rt").dump(overrides, text)
    if not is_writable(file.parent):
        raise InputError(f"Snakemake must write to the folder of a run, and cannot in {Path.cwd()}. {_ELSEWHERE}")
    write_atomically(file, text.getvalue())
    return file


def _parsed(arguments: list[str]) -> tuple[ArgumentParser, Namespace]:
    said = io.StringIO()
    try:
        with redirect_stderr(said):  # It names the profiles.
            return parse_args(arguments)
    except SystemExit:
        # An error follows the whole list of Snakemake's options.
        sys.stderr.write(said.getvalue()[max(said.getvalue().find("snakemake: error"), 0) :])
        raise


def _with_bundled_profile(arguments: list[str]) -> list[str]:
    if Path("slurm").is_dir():
        return arguments
    bundled = str(BUNDLED / "profiles" / "slurm")
    spelled = [part for word in arguments for part in (word.split("=") if word == "--profile=slurm" else [word])]
    previous = ["", *spelled]
    return [bundled if (previous[i], word) == ("--profile", "slurm") else word for i, word in enumerate(spelled)]


def _machine_limits(given: Namespace) -> list[str]:
    """A local run stays within the cores and the memory that are granted, unless it is told otherwise."""
    if not is_local(given):
        return []
    limits = ["--cores", str(granted_cores())] if given.cores is None and given.jobs is None else []
    if not given.resources and math.isfinite(memory_bytes()):
        limits += ["--resources", f"mem_mb={max(int(memory_bytes() / 1e6) - _OWN_MB, 1)}"]
    return limits
