"""What the rules need and Snakemake's documented interface lacks. Each function says what happens without it."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from lrrepro.errors import InputError
from lrrepro.replication.config.run_config import Config, command_line_config, config_from
from lrrepro.replication.config.settings import FOLDERS, Settings, layered, overrides_from
from lrrepro.replication.config.yaml_files import parse

_DEFAULT_JOBS_PER_SECOND = 100


def typed_config(config: Mapping[str, Any], workflow: Any) -> Config:
    """Snakemake's `config` has text for each nested value of --config, and for a number such as 1e-4 in a file.

    So we read the files ourselves, and give the other values their types. If Snakemake does not say which files it
    has read, we do the latter for all of `config`, and then a quoted number in a file becomes a number too.
    """
    files: tuple[Path, ...] = ()
    with suppress(AttributeError):
        if len(getattr(workflow, "modifier_stack", ())) > 1:  # We are a module, and the command line is the parent's.
            parents = workflow.modifier_stack[0].globals["config"]
            config = {key: value for key, value in config.items() if key in Settings.model_fields or key not in parents}
        else:
            files = tuple(workflow.config_settings.configfiles)
            config = workflow.config_settings.config
    if not config:
        return config_from(files, ())  # `lrrepro run` has already planned this one.
    pairs = {key: _folder(key, value) if key in FOLDERS else _typed(value) for key, value in config.items()}
    return command_line_config(layered(overrides_from(files, []), pairs), files)


def _typed(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _typed(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_typed(item) for item in value]
    with suppress(InputError):
        if isinstance(value, str) and value and isinstance(scalar := parse(value, "--config"), int | float | None):
            return scalar
    return value


def _folder(key: str, value: Any) -> Any:
    if isinstance(value, float | bool):  # 1.10 has become 1.1.
        raise InputError(f"Snakemake has taken the folder in {key}= for the value {value}; begin its name with ./")
    return str(value) if isinstance(value, int) else value


def runs_locally(workflow: Any) -> bool:
    """If Snakemake does not say, the run is treated as a cluster's, whose jobs need no server."""
    return bool(getattr(workflow, "local_exec", False))


def lift_default_job_rate(workflow: Any) -> None:
    """Under a limit on the rate of jobs, each finished job wakes the scheduler every few seconds until the run ends.

    One machine never reaches the default limit, and no flag lifts it. Where it stays, the run only uses more CPU time.
    """
    with suppress(AttributeError):
        limiter = workflow.scheduler.job_rate_limiter
        if limiter.max_jobs / limiter.timespan >= _DEFAULT_JOBS_PER_SECOND:
            workflow.scheduler.job_rate_limiter = None


def slurm_job_name(workflow: Any) -> str:
    """SLURM's plugin gives all jobs of a run one name. Without it, a stop cancels only those that the plugin holds."""
    with suppress(AttributeError):
        return str(workflow.scheduler._executor.run_uuid)
    return ""
