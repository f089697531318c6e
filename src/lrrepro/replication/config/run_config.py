"""What one run is asked to do: its settings, and the experiments and users' solvers that they select."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from lrrepro.replication.config.catalogue import Catalogue
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import user_curves_file
from lrrepro.replication.config.records import Records
from lrrepro.replication.config.schedule import Schedule
from lrrepro.replication.config.settings import layered, overrides_from, read_settings, settings_in
from lrrepro.replication.config.stored_calls import PlannedCode
from lrrepro.replication.config.user_curves import UserCurves, read_user_curves
from lrrepro.replication.config.yaml_files import ConfigError
from lrrepro.replication.user_solvers.solver import UserSolver, load_user_solvers

_SAMPLE_KEYS = {"sample", "sample_seed"}
_WHOLE_RUN_KEYS = {"only", "papers", "adopt", *_SAMPLE_KEYS}


class Config:
    """The files under `root` are laid over the project's, and the `overrides` over the settings there."""

    def __init__(self, root: Path | str = ".", overrides: Mapping[str, Any] | None = None) -> None:
        self.root = Path(root)
        self.settings = read_settings(self.root, overrides or {})
        self.store = self.root / self.settings.store
        self.results = self.root / self.settings.results / self.settings.scale
        self.is_recorded = self.settings.scale == "recorded"
        self.named_files: list[Path] = []  # after --configfile
        self.catalogue = Catalogue(self.root, self.settings.grid_scale, self.settings.papers)
        self.records = Records(self.root, self.settings.seed)
        self.schedule = Schedule(self.settings, self.store, self.results, self.records)

    def replacing(self, **settings: Any) -> "Config":
        return Config(self.root, self.settings.model_dump() | settings)

    def read_all(self) -> None:
        """Find the faults of all files before any job starts."""
        self.catalogue.refuse_misnamed_files(self.named_files)
        _ = self.catalogue.findings, self.catalogue.front
        for entry in self.entries.values():
            self.schedule.shards(entry)
            self.user_curves(entry)

    @cached_property
    def entries(self) -> dict[str, ExperimentEntry]:
        """The experiments that `only` selects, by their ids."""
        entries = list(map(self._with_user_solvers, self.catalogue.entries))
        self._refuse_unknown_choices(entries)
        for name, solver in self.user_solvers.items():
            chosen = [entry for entry in entries if _selects(solver.only, entry)]
            if not any(name in entry.user_solvers for entry in entries):
                slots = [slot for entry in chosen for slot in entry.experiment.slots_at(entry.setup)]
                raise ConfigError(f"solvers.{name}: {solver.why_no_slot(slots)}")
            rivals = [rival for entry in chosen for rival in entry.experiment.rivals]
            solver.refuse_unknown_rivals(name, rivals)
        return {entry.id: entry for entry in entries if _selects(self.settings.only, entry)}

    def entry(self, experiment: str, parameters: Mapping[str, Any] | None = None) -> ExperimentEntry:
        """Read one experiment, without checking the others. A notebook's `parameters` go before its grid."""
        return self._with_user_solvers(self.catalogue.files_with(experiment).entry(experiment, parameters or {}))

    @cached_property
    def user_solvers(self) -> dict[str, UserSolver]:
        load_user_solvers(self.settings.solvers, self.root)
        return self.settings.solvers

    @cached_property
    def known_code(self) -> PlannedCode:
        """The problems and methods of all papers, since a store serves every run in its folder."""
        return PlannedCode(self.catalogue.every_known_entry(), self.user_solvers.values())

    def user_curves(self, entry: ExperimentEntry) -> UserCurves:
        """Read the points in config/curves. They may belong to a panel of the paper scale that this run leaves out."""
        path = user_curves_file(self.root, entry.id)
        return read_user_curves(path, [entry, self.records.entry(entry.id)]) if path.exists() else {}

    def sample_settings(self) -> dict[str, Any]:
        return self.settings.model_dump(include={"scale", "seed", "results", *_SAMPLE_KEYS})

    def job_settings(self, entry: ExperimentEntry | None = None) -> dict[str, Any]:
        """Give all settings, or those that bear on one experiment."""
        if entry is None:
            return self.settings.model_dump()
        return self.settings.model_copy(update={"solvers": entry.user_solvers}).model_dump(exclude=_WHOLE_RUN_KEYS)

    def _refuse_unknown_choices(self, entries: list[ExperimentEntry]) -> None:
        known = [*self.settings.papers, *(entry.id for entry in entries)]
        choices = {f"solvers.{name}.only": solver.only for name, solver in self.user_solvers.items()}
        for key, choice in {"only": self.settings.only, **choices}.items():
            if unknown := sorted(_names(choice) - set(known)):
                raise ConfigError(f"{key}: unknown {', '.join(unknown)}; choose from {', '.join(known)}")

    def _with_user_solvers(self, entry: ExperimentEntry) -> ExperimentEntry:
        fitting = {
            label: solver
            for label, solver in self.user_solvers.items()
            if (slot := solver.slot_in(entry.experiment, entry.setup))
            and (entry.id in _names(solver.only) if slot.huge else _selects(solver.only, entry))
        }
        is_recorded = self.is_recorded and not entry.experiment.one_machine
        return replace(entry, user_solvers=fitting, store=self.store, is_recorded=is_recorded)


@cache
def config_from(files: tuple[Path, ...], pairs: tuple[str, ...]) -> Config:
    """Read a command line's --configfile and --config. `lrrepro run` shares the result with the Snakefile."""
    return command_line_config(overrides_from(files, pairs), files)


def command_line_config(overrides: dict[str, Any], files: Iterable[Path]) -> Config:
    """A command line changes only the keys that it gives, at any depth."""
    config = Config(overrides=layered(settings_in(Path()), overrides))
    config.named_files += files
    return config


def _names(only: str | list[str] | None) -> set[str]:
    return {name.strip() for name in (only.split(",") if isinstance(only, str) else only or [])} - {""}


def _selects(only: str | list[str] | None, entry: ExperimentEntry) -> bool:
    return not _names(only) or bool(_names(only) & {entry.id, entry.paper_id})
