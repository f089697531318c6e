"""Renew an experiment's file of the record: drop what has moved, let the usual jobs compute what is lacking, export.

The file stays as it is until the last step, so a renewal that fails or is stopped loses nothing.
"""

from pathlib import Path

from lrrepro.errors import InputError
from lrrepro.experiment.schema import SCALES
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import installed_commit, record_name
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.settings import default_settings
from lrrepro.replication.record.examination import stored_answers, take_sample
from lrrepro.support.machine import processor
from lrrepro.trials.kinds import kind_of
from lrrepro.trials.record_file import RecordFile, as_recorded, question_of
from lrrepro.trials.runner import Runner
from lrrepro.trials.store import Store, StoredTrial
from lrrepro.trials.trial import Call


def renewal_config(config: Config, experiment: str) -> Config:
    """Plan the paper scale, which has the trials of the smaller ones, with the seed of the file that is replaced."""
    seed = config.records.seed_with(RecordFile.read(config.root / record_name(experiment)), experiment)
    return config.replacing(scale="paper", seed=seed, solvers={})


def keep_what_agrees(config: Config, experiment: str, kept_file: Path) -> None:
    record = config.records.read(experiment)
    if record.seed != config.settings.seed:
        record = RecordFile()
    stored = stored_answers(record, config.records.code(experiment), Store(config.store))
    checks = take_sample(config, experiment, record, stored)
    moved = {check.kind: check for check in checks if check.has_moved}
    for check in moved.values():
        print(f"Moved in {experiment}: {check}")
    kept = RecordFile(trial for trial in record if kind_of(trial) not in moved)
    entries = _at_every_scale(config, experiment)
    if entries[0].compares_times and len(kept) and any(entry.own_progress(kept).missing for entry in entries):
        print(f"{experiment} compares times, so all its trials are recorded again together.")
        kept = RecordFile()
    kept.write(kept_file)


class RenewalRunner(Runner):
    """A runner whose trials are as the record will hold them: rounded, with their origin and today's digests."""

    def __init__(self, config: Config, kept_file: Path) -> None:
        super().__init__(Store(config.store), config.settings.seed, RecordFile.read(kept_file))
        self._origin = installed_commit("src"), processor()
        if config.settings.adopt:
            self.stores.append(_store_of(config.root / config.settings.adopt))

    def run(self, problem: Call, method: Call, number: int) -> StoredTrial:
        trial = super().run(problem, method, number)
        if "commit" not in trial:
            trial = as_recorded(trial, *self._origin)
        present = {"problem": problem.description, "method": method.description}
        self.fetched[problem.key, method.key, number] = trial | present
        return trial


def export(config: Config, experiment: str, kept_file: Path) -> str:
    """Write the trials that any scale asks for, and say what has changed."""
    path = config.root / record_name(experiment)
    if path.exists() and path.stat().st_ctime_ns > kept_file.stat().st_ctime_ns:
        raise InputError(f"{path} has changed during the run, and is left as it is; start the run again")
    runner = RenewalRunner(config, kept_file)
    for entry in _at_every_scale(config, experiment):
        entry.rows(runner)
    after = RecordFile(runner.fetched.values())
    after.write(path)
    kept = sum(bool(runner.recorded.answer(question_of(trial))) for trial in after)
    return f"{path}: {len(after):,} trials, of which {len(after) - kept:,} are new."


def _at_every_scale(config: Config, experiment: str) -> list[ExperimentEntry]:
    return [config.replacing(scale=scale).entry(experiment) for scale in SCALES]


def _store_of(clone: Path) -> Store:
    store = Store(clone / default_settings()["store"])
    if not store.root.is_dir():
        raise InputError(f"adopt: {clone} has no folder {store.root.name}")
    return store
