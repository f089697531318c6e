"""Find an experiment's file of the record, and the grid and the code that go with it."""

from pathlib import Path

from lrrepro.experiment.schema import Scale
from lrrepro.replication.config.catalogue import Catalogue
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import locate, record_home, record_name
from lrrepro.replication.config.settings import default_settings, settings_in
from lrrepro.replication.config.stored_calls import PlannedCode
from lrrepro.replication.config.yaml_files import ConfigError
from lrrepro.trials.record_file import RecordFile


class Records:
    """The record as a run in `root` sees it, with the `seed` of its settings."""

    def __init__(self, root: Path, seed: int) -> None:
        self._root = root
        self._seed = seed

    def home(self, experiment: str) -> Path:
        return record_home(self._root, experiment)

    def file(self, experiment: str) -> Path:
        return locate(self._root, record_name(experiment))

    def read(self, experiment: str) -> RecordFile:
        return RecordFile.read(self.file(experiment))

    def entry(self, experiment: str, scale: Scale = "paper") -> ExperimentEntry:
        """Return the experiment as it was recorded: with the project's config, unless the file is the user's own."""
        home = self.home(experiment)
        return Catalogue(home, scale, settings_in(home)["papers"]).files_with(experiment).entry(experiment, {})

    def code(self, experiment: str) -> PlannedCode:
        return PlannedCode([self.entry(experiment)])

    def seed_with(self, record: RecordFile, experiment: str) -> int:
        """Return the seed of a file of the record. The default seed gives way to it, and any other is refused."""
        asked = self._seed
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
