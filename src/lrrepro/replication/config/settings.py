"""The settings of a run. Snakemake and every command read them here, and nowhere else."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from lrrepro.experiment.schema import Count, Scale, Some, Strict
from lrrepro.replication.config.discovery import added_papers
from lrrepro.replication.config.overlay import overlaid
from lrrepro.replication.config.project import BUNDLED
from lrrepro.replication.config.yaml_files import ConfigError, checked, load, parse
from lrrepro.replication.user_solvers.solver import UserSolver

FOLDERS = "store", "results", "adopt"  # Their values are text, also where they look like a number.

Folder = Annotated[str, Field(min_length=1)]


class Settings(Strict):
    """config/config.yaml, with what the command line overrides."""

    scale: Literal[Scale, "recorded"]
    seed: Annotated[int, Field(ge=0)]
    only: str | list[str] | None = None
    papers: Some[str]
    store: Folder
    results: Folder
    solvers: Annotated[dict[str, UserSolver], BeforeValidator(lambda value: {} if value is None else value)]
    sample: Count
    sample_seed: Annotated[int, Field(ge=0)]
    adopt: Folder | None = None

    @property
    def grid_scale(self) -> Scale:
        """The scale whose grids the run follows."""
        return "paper" if self.scale == "recorded" else self.scale


def default_settings() -> dict[str, Any]:
    return _load(BUNDLED / "config" / "config.yaml")


def settings_in(root: Path) -> dict[str, Any]:
    """Give those of the folder. Where it has papers of its own, a run is of those unless it says otherwise."""
    papers = {"papers": added} if (added := added_papers(root)) else {}
    own = root / "config" / "config.yaml"
    return default_settings() | papers | (_load(own) if own.exists() else {})


def read_settings(root: Path, overrides: Mapping[str, Any]) -> Settings:
    return checked(Settings, {**settings_in(root), **overrides}, f"{root / 'config' / 'config.yaml'} or --config")


def overrides_from(files: Iterable[Path], pairs: Iterable[str]) -> dict[str, Any]:
    """What --configfile and --config give. A later one wins, and nested keys are merged, as Snakemake does."""
    overrides: dict[str, Any] = {}
    for given in [*map(_load, files), *map(_read_pair, pairs)]:
        overrides = layered(overrides, given)
    return overrides


def _load(path: Path) -> dict[str, Any]:
    given = load(path)
    numbers = [key for key in FOLDERS if isinstance(given.get(key), int | float)]
    return given | {key: load(path, as_text=True)[key] for key in numbers}


def _read_pair(pair: str) -> dict[str, Any]:
    key, equals, value = pair.partition("=")
    if not equals:
        raise ConfigError(f"--config takes KEY=VALUE, not {pair!r}")
    is_bare_text = key in FOLDERS and not value.startswith(("'", '"'))
    return {key: value if is_bare_text else parse(value, f"--config {pair}")}


def layered(earlier: dict[str, Any], later: dict[str, Any]) -> dict[str, Any]:
    """Lay later settings over earlier ones. Within a setting null removes a key, but a whole setting may be null."""
    return overlaid(earlier, later, has_scales=False) | {key: None for key in later if later[key] is None}
