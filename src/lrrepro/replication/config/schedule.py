"""Which trials a run must compute, in which jobs, and where it finds the others."""

import os
from functools import cached_property
from pathlib import Path

from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.records import Records
from lrrepro.replication.config.settings import Settings
from lrrepro.trials.progress import unfinished
from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Store
from lrrepro.trials.work import Task, shards_of


class Schedule:
    def __init__(self, settings: Settings, store: Path, results: Path, records: Records) -> None:
        self._settings = settings
        self._store = store
        self._results = results
        self._records = records
        self._shards: dict[str, dict[str, list[Task]]] = {}

    def runner(self) -> Runner:
        """Return a runner on the store alone."""
        return Runner(Store(self._store), self._settings.seed)

    def runner_for(self, entry: ExperimentEntry) -> Runner:
        """Return one that, at the recorded scale, also reads the experiment's record and takes its seed."""
        if self._settings.scale != "recorded":
            return self.runner()
        record = self._records.read(entry.id)
        mixes_times = entry.experiment.one_machine and (entry.user_solvers or unfinished(entry.tasks, record))
        return Runner(Store(self._store), self._records.seed_with(record, entry.id), None if mixes_times else record)

    def shards(self, entry: ExperimentEntry) -> dict[str, list[Task]]:
        """Group the trials that the record lacks into jobs.

        Users' solvers have shards of their own, so that a failing one holds up no trial of ours.
        """
        if entry.id not in self._shards:
            runner = self.runner_for(entry)
            ours = unfinished(entry.tasks, runner.recorded) if len(runner.recorded) else entry.tasks
            self._shards[entry.id] = shards_of(ours, runner.seed) | shards_of(entry.user_tasks, runner.seed)
        return self._shards[entry.id]

    def seconds(self, entry: ExperimentEntry, shard: str) -> float:
        return sum(task.total_seconds for task in self.shards(entry).get(shard, []))

    def marker(self, experiment: str, shard: str) -> Path:
        """Name the file that tells Snakemake that a shard is done."""
        return self._marker_folder / experiment / f"{shard}.done"

    @cached_property
    def _marker_folder(self) -> Path:
        """The markers go with the trials that they vouch for, unless the store cannot be written."""
        folder = self._store / "shards" / self._settings.scale
        existing = next((path for path in (folder, folder.parent, self._store) if path.exists()), None)
        return folder if existing is None or os.access(existing, os.W_OK) else self._results / "shards"
