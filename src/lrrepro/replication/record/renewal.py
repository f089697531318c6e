"""Write or renew an experiment's file of the record, in the three steps of workflow/rules/record.smk.

A draft takes the trials that still hold. Shards then compute what the draft lacks into the store. Last, the plans of
all scales are played through, and the trials that they ask for become the file.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from lrrepro.errors import InputError
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import record_name
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.stored_calls import has_current_code
from lrrepro.replication.record.adoption import OtherClone
from lrrepro.replication.record.sample import recompute, todays_trial
from lrrepro.replication.results.commit_and_processor import installed_commit, processor
from lrrepro.replication.schema import SCALES
from lrrepro.replication.trials.agreement import KindCheck, kind_of
from lrrepro.replication.trials.record_file import RecordFile, as_recorded, question_of
from lrrepro.replication.trials.runner import Runner
from lrrepro.replication.trials.shards import shards_of
from lrrepro.replication.trials.store import Store, StoredTrial
from lrrepro.replication.trials.trial import Call
from lrrepro.replication.trials.work import Task

# An edit may move only some trials of a kind, so where the code has changed the sample is larger.
_SAMPLE_AFTER_AN_EDIT = 6


def write_draft(config: Config, experiment: str, draft: Path) -> None:
    seed = _seed(config, experiment)
    entries = _at_every_scale(config, experiment)
    recorded = config.record(experiment)
    kept = RecordFile(_still_agreeing(recorded, config, experiment) if recorded.seed == seed else ())
    if entries[0].compares_times and len(kept) and not _answers_all(kept, entries):
        print(f"{experiment} compares times, so all its trials are recorded again together.")
        kept = RecordFile()
    if config.settings.adopt and not _answers_all(kept, entries):
        clone = OtherClone(config.root / config.settings.adopt, kept, seed)
        for entry in entries:
            entry.own_progress(clone)
        kept = RecordFile([*kept, *_still_agreeing(clone.offered.values(), config, experiment)])
    kept.write(draft)


def paper_shards(config: Config, experiment: str) -> dict[str, list[Task]]:
    """The planned trials of the smaller scales are among these."""
    return shards_of(config.replacing(scale="paper", solvers={}).entry(experiment).tasks, _seed(config, experiment))


def compute_shard(config: Config, experiment: str, draft: Path, shard: str) -> None:
    tasks = paper_shards(config, experiment).get(shard)
    if tasks is None:
        raise InputError(f"the config or the code of {experiment} changed during the run; start the run again")
    runner = Runner(Store(config.store), _seed(config, experiment), RecordFile.read(draft))
    for task in tasks:
        list(task.run(runner))


def write_record(config: Config, experiment: str, draft: Path) -> str:
    """It returns a sentence on what has changed."""
    before = config.record(experiment)
    recorder = _Recorder(Store(config.store), _seed(config, experiment), RecordFile.read(draft))
    for entry in _at_every_scale(config, experiment):
        entry.rows(recorder)
    after = RecordFile(recorder.fetched.values())
    path = config.root / record_name(experiment)
    after.write(path)
    unchanged = sum(before.answer(question_of(trial)) == trial for trial in after)
    return f"{path}: {len(after):,} trials, of which {len(after) - unchanged:,} are new."


class _Recorder(Runner):
    """It rounds each trial as the record will, so that searches follow the recorded numbers."""

    def __init__(self, store: Store, seed: int, draft: RecordFile) -> None:
        super().__init__(store, seed, draft)
        self._origin = installed_commit("src"), processor()

    def run(self, problem: Call, method: Call, number: int) -> StoredTrial:
        trial = super().run(problem, method, number)
        if "commit" not in trial:
            trial = self.fetched[problem.key, method.key, number] = as_recorded(trial, *self._origin)
        return trial


def _seed(config: Config, experiment: str) -> int:
    """The file that will be replaced keeps its seed, so that no renewal throws all its trials away unasked."""
    return config.seed_with(RecordFile.read(config.root / record_name(experiment)), experiment)


def _at_every_scale(config: Config, experiment: str) -> list[ExperimentEntry]:
    return [config.replacing(scale=scale, solvers={}).entry(experiment) for scale in SCALES]


def _answers_all(trials: RecordFile, entries: list[ExperimentEntry]) -> bool:
    return not any(entry.own_progress(trials).missing for entry in entries)


def _still_agreeing(trials: Iterable[StoredTrial], config: Config, experiment: str) -> Iterator[StoredTrial]:
    """Each kind is judged apart for every version of the code that has answered it."""
    groups = defaultdict(list)
    for trial in trials:
        groups[kind_of(trial), trial["problem"]["code"], trial["method"]["code"]].append(trial)
    store = Store(config.store)
    for group in groups.values():
        size = config.settings.sample
        if not (has_current_code(group[0]["problem"]) and has_current_code(group[0]["method"])):
            size = max(size, _SAMPLE_AFTER_AN_EDIT)
        check = _against_store(group, store)
        if not check.has_moved:
            check = recompute(group, size, f"{config.settings.sample_seed} {experiment}")
        if check.has_moved:
            print(f"Moved in {experiment}: {check}")
        else:
            yield from group


def _against_store(trials: list[StoredTrial], store: Store) -> KindCheck:
    """The gate of a computed scale finds moved kinds in this way, and the renewal must find the same."""
    check = KindCheck(kind_of(trials[0]))
    for recorded in trials:
        if (trial := todays_trial(recorded)) and (stored := store.get(trial.key)):
            check.add(recorded, stored["metrics"])
    return check
