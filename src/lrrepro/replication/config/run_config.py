"""The settings and the experiments that the config folder describes."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from lrrepro.experiment.schema import Scale
from lrrepro.replication.config.discovery import added_experiments, added_papers
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.file_names import refuse_misnamed_files
from lrrepro.replication.config.grid import Grid
from lrrepro.replication.config.overlay import load_overlaid
from lrrepro.replication.config.paper_files import PaperFiles
from lrrepro.replication.config.project import (
    PENDING_FILE,
    REPORT_FILE,
    is_pending,
    locate,
    record_home,
    record_name,
    user_curves_file,
)
from lrrepro.replication.config.sentences import Finding, Front
from lrrepro.replication.config.settings import default_settings, layered, overrides_from, read_settings, settings_in
from lrrepro.replication.config.stored_calls import PlannedCode
from lrrepro.replication.config.user_curves import UserCurves, read_user_curves
from lrrepro.replication.config.yaml_files import ConfigError, checked, load
from lrrepro.replication.user_solvers.solver import UserSolver, load_user_solvers
from lrrepro.trials.digest.locations import PAPERS
from lrrepro.trials.progress import unfinished
from lrrepro.trials.record_file import RecordFile
from lrrepro.trials.runner import Runner
from lrrepro.trials.shards import shards_of
from lrrepro.trials.store import Store
from lrrepro.trials.work import Task

_SAMPLE_KEYS = {"sample", "sample_seed"}
_WHOLE_RUN_KEYS = {"only", "papers", "adopt", *_SAMPLE_KEYS}


class Config:
    """All that one run is asked to do. The files under `root` are laid over the project's."""

    def __init__(self, root: Path | str = ".", overrides: Mapping[str, Any] | None = None) -> None:
        self.root = Path(root)
        self.settings = read_settings(self.root, overrides or {})
        self.store = self.root / self.settings.store
        self.results = self.root / self.settings.results / self.settings.scale
        self.is_recorded = self.settings.scale == "recorded"
        self.named_files: list[Path] = []  # after --configfile
        self._shards: dict[str, dict[str, list[Task]]] = {}

    def replacing(self, **settings: Any) -> "Config":
        return Config(self.root, self.settings.model_dump() | settings)

    def read_all(self) -> None:
        """Find the faults of all files before any job starts."""
        self.refuse_misnamed_files()
        _ = self.findings, self.front
        for entry in self.entries.values():
            self.shards(entry)
            self.user_curves(entry)

    def refuse_misnamed_files(self) -> None:
        experiments = [name for paper in self._known_papers for name in added_experiments(self.root, paper)]
        refuse_misnamed_files(self.root, self._known_papers, experiments, self.named_files)

    @cached_property
    def _known_papers(self) -> list[str]:
        return list(dict.fromkeys([*self.settings.papers, *added_papers(self.root), *default_settings()["papers"]]))

    @cached_property
    def front(self) -> Front:
        """The project's words are about its own papers, so a run with others gets only what the folder says."""
        file = self.root / REPORT_FILE
        if set(self.settings.papers) <= set(default_settings()["papers"]):
            return checked(Front, load_overlaid(self.root, REPORT_FILE), file)
        names = dict.fromkeys(entry.paper.name for entry in self._all_entries)
        return checked(
            Front, {"title": f"{'; '.join(names)}, replicated"} | (load(file) if file.exists() else {}), file
        )

    @cached_property
    def known_code(self) -> PlannedCode:
        """That of all papers, since a store serves every run in its folder."""
        papers = [
            self._paper_files(paper, scale)
            for paper in self._known_papers
            for scale in {"paper", self.settings.grid_scale}
        ]
        return PlannedCode((entry for files in papers for entry in files.entries()), self.user_solvers.values())

    def recorded_code(self, experiment: str) -> PlannedCode:
        return PlannedCode([self.behind_record(experiment, "paper").entry(experiment)])

    @cached_property
    def entries(self) -> dict[str, ExperimentEntry]:
        """These are the experiments that `only` selects. A recorded run leaves out the pending ones."""
        self._refuse_unknown_choices()
        self._refuse_unused_solvers()
        entries = {entry.id: entry for entry in self._selected if not (self.is_recorded and entry.id in self.pending)}
        if self.pending and not entries:
            raise ConfigError(f"{PENDING_FILE} lists {', '.join(self.pending)}, so use another scale than recorded")
        return entries

    @cached_property
    def pending(self) -> list[str]:
        """Of the experiments that `only` selects, these have a record that lags behind their code or their grid."""
        return [entry.id for entry in self._selected if is_pending(self.root, entry.id)]

    @property
    def _selected(self) -> list[ExperimentEntry]:
        return [entry for entry in self._all_entries if _selects(self.settings.only, entry)]

    def _refuse_unknown_choices(self) -> None:
        known = [*self.settings.papers, *(entry.id for entry in self._all_entries)]
        choices = {f"solvers.{name}.only": solver.only for name, solver in self.user_solvers.items()}
        for key, choice in {"only": self.settings.only, **choices}.items():
            if unknown := sorted(_names(choice) - set(known)):
                raise ConfigError(f"{key}: unknown {', '.join(unknown)}; choose from {', '.join(known)}")

    def _refuse_unused_solvers(self) -> None:
        for name, solver in self.user_solvers.items():
            if not any(name in entry.user_solvers for entry in self._all_entries):
                chosen = [entry for entry in self._all_entries if _selects(solver.only, entry)]
                slots = [slot for entry in chosen for slot in entry.experiment.slots_at(entry.setup)]
                raise ConfigError(f"solvers.{name}: {solver.why_no_slot(slots)}")

    @cached_property
    def user_solvers(self) -> dict[str, UserSolver]:
        load_user_solvers(self.settings.solvers, self.root)
        return self.settings.solvers

    @cached_property
    def findings(self) -> dict[str, list[Finding]]:
        return {paper: self._paper_files(paper).findings(own) for paper, own in self._entries_by_paper.items()}

    @property
    def report_files(self) -> list[Path]:
        """The report's findings may come from the file of any experiment."""
        return sorted({locate(self.root, REPORT_FILE), *(path for entry in self._all_entries for path in entry.files)})

    @cached_property
    def _entries_by_paper(self) -> dict[str, list[ExperimentEntry]]:
        """Reading this checks all papers at all scales."""
        files = {paper: self._paper_files(paper) for paper in self.settings.papers}
        papers = {paper: list(map(self._with_user_solvers, own.entries())) for paper, own in files.items()}
        everything = [entry for entries in papers.values() for entry in entries]
        for paper, own in files.items():
            own.check_sentences(papers[paper], everything)
        return papers

    @property
    def _all_entries(self) -> list[ExperimentEntry]:
        return [entry for entries in self._entries_by_paper.values() for entry in entries]

    def entry(self, experiment: str, parameters: Mapping[str, Any] | None = None) -> ExperimentEntry:
        """Read one experiment, without checking the others. A notebook's `parameters` go before its grid."""
        return self._with_user_solvers(self._files_with(experiment).entry(experiment, parameters or {}))

    def grid(self, experiment: str) -> Grid:
        return self._files_with(experiment).grid(experiment)

    def sources(self, experiment: str) -> list[Path]:
        """List the files of a user's experiment. One of ours has none."""
        return self.entry(experiment).sources if (self.root / PAPERS).is_dir() else []

    def _files_with(self, experiment: str) -> PaperFiles:
        for paper in sorted(self._known_papers, key=lambda paper: not experiment.startswith(paper)):
            if experiment in (files := self._paper_files(paper)):
                return files
        raise ConfigError(f"no file in {self.root / 'config' / 'grids'} has the experiment {experiment}")

    def shards(self, entry: ExperimentEntry) -> dict[str, list[Task]]:
        """Group the trials into jobs. A recorded run has jobs only for the trials that the record lacks.

        Users' solvers have shards of their own, so that a failing one holds up no trial of ours.
        """
        if entry.id not in self._shards:
            runner = self.runner_for(entry)
            ours = unfinished(entry.tasks, runner.recorded) if self.is_recorded else entry.tasks
            self._shards[entry.id] = shards_of(ours, runner.seed) | shards_of(entry.user_tasks, runner.seed)
        return self._shards[entry.id]

    def shard_seconds(self, entry: ExperimentEntry, shard: str) -> float:
        return sum(task.total_seconds for task in self.shards(entry).get(shard, []))

    def runner(self) -> Runner:
        """It reads and writes the store, with the run's seed, and never looks at the record."""
        return Runner(Store(self.store), self.settings.seed)

    def runner_for(self, entry: ExperimentEntry) -> Runner:
        """At the recorded scale it also reads the experiment's record, and takes the seed from there."""
        if not self.is_recorded or is_pending(self.root, entry.id):
            return self.runner()
        record = self.record(entry.id)
        return Runner(Store(self.store), self.seed_with(record, entry.id), record)

    def seed_with(self, record: RecordFile, experiment: str) -> int:
        """A file of the record keeps its own seed. The default gives way to it, and any other seed is refused."""
        asked = self.settings.seed
        if record.seed is None:
            return asked
        if asked not in (record.seed, default_settings()["seed"]):
            raise ConfigError(
                f"the record of {experiment} has the seed {record.seed}, and the settings give {asked}. "
                f"Leave the seed out to use that record, or compute other problems with scale=paper seed={asked}. "
                f"To check other recorded trials use sample_seed={asked}. "
                f"To record with another seed, first move {record_name(experiment)} away"
            )
        return record.seed

    def record_file(self, experiment: str) -> Path:
        return locate(self.root, record_name(experiment))

    def record(self, experiment: str) -> RecordFile:
        return RecordFile.read(self.record_file(experiment))

    def behind_record(self, experiment: str, scale: str) -> "Config":
        """The experiment's record answers the project's config, unless its file is the user's own."""
        return Config(record_home(self.root, experiment), {"scale": scale, "solvers": {}})

    def user_curves(self, entry: ExperimentEntry) -> UserCurves:
        """The points in config/curves. They may belong to a panel of the paper scale that this run leaves out."""
        path = user_curves_file(self.root, entry.id)
        if not path.exists():
            return {}
        return read_user_curves(path, [entry, self.behind_record(entry.id, "paper").entry(entry.id)])

    def sample_file(self, experiment: str) -> Path:
        return self.results / "samples" / f"{experiment}.json"

    def sample_settings(self) -> dict[str, Any]:
        return self.settings.model_dump(include={"scale", "seed", "results", *_SAMPLE_KEYS})

    def shard_marker(self, experiment: str, shard: str) -> Path:
        return self._marker_folder / experiment / f"{shard}.done"

    @cached_property
    def _marker_folder(self) -> Path:
        """The markers go with the trials that they vouch for, unless the store cannot be written."""
        folder = self.store / "shards" / self.settings.scale
        existing = next((path for path in (folder, folder.parent, self.store) if path.exists()), None)
        return folder if existing is None or os.access(existing, os.W_OK) else self.results / "shards"

    def job_settings(self, entry: ExperimentEntry | None = None) -> dict[str, Any]:
        """Give all settings, or those that bear on one experiment."""
        if entry is None:
            return self.settings.model_dump()
        return self.settings.model_copy(update={"solvers": entry.user_solvers}).model_dump(exclude=_WHOLE_RUN_KEYS)

    def notebook(self, entry: ExperimentEntry) -> Path:
        """An experiment whose file does not exist gets a plain notebook."""
        return locate(self.root, f"notebooks/{entry.paper_id}/{entry.id}.ipynb")

    def after(self, entry: ExperimentEntry) -> str:
        """Name the next experiment of this run, to which a notebook links. The last has none."""
        names = [*self.entries, ""]
        return names[names.index(entry.id) + 1]

    def _paper_files(self, paper: str, scale: Scale | None = None) -> PaperFiles:
        return PaperFiles(self.root, paper, scale or self.settings.grid_scale)

    def _with_user_solvers(self, entry: ExperimentEntry) -> ExperimentEntry:
        fitting = {
            label: solver
            for label, solver in self.user_solvers.items()
            if (slot := solver.slot_in(entry.experiment, entry.setup))
            and (entry.id in _names(solver.only) if slot.huge else _selects(solver.only, entry))
        }
        return replace(entry, user_solvers=fitting, store=self.store, is_recorded=self.is_recorded)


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
