"""Compute a seeded sample of the record again, and decide which kinds have moved. docs/maintaining.md has the rules."""

import heapq
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from pathlib import Path

from scipy.special import bdtr, bdtrc

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.stored_calls import PlannedCode
from lrrepro.replication.record.recompute import Comparison, recompute
from lrrepro.solvers.shared.result import StopReason
from lrrepro.support.atomic import write_atomically
from lrrepro.trials.closeness import CLOSE, MEMORY, ROUGH, Closeness, is_number
from lrrepro.trials.kinds import KindCheck, by_kind, kind_of, sample_order, title_of
from lrrepro.trials.record_file import RecordFile
from lrrepro.trials.store import Store, StoredTrial

_CHANCE = 0.05  # that a sound trial disagrees on another processor
_FALSE_ALARM = 1e-4  # the accepted chance that one test calls a sound kind moved
_SIMILAR_TRIALS = 10  # which are compared beside one that disagrees
_FEWEST_TO_COUNT = 4  # Fewer trials can never be too many for rounding.

_LEAST_SHIFT = Closeness(CLOSE.relative, ROUGH.absolute)  # Without fused operations, all tiny errors are larger.
_SUSPICIOUS = 0.1  # If chance gives so one-sided a shift this rarely, more trials are compared.
_MOST_FOR_A_SHIFT = 30

Answers = Mapping[str, StoredTrial]  # what a store holds of the present code, by the keys of recorded trials


def stored_answers(recorded: Iterable[StoredTrial], code: PlannedCode, store: Store) -> Answers:
    trials = {kept["key"]: code.todays_trial(kept) for kept in recorded}
    return {key: stored for key, trial in trials.items() if trial and (stored := store.get_complete(trial.key))}


def examine(trials: list[StoredTrial], code: PlannedCode, size: int, seed: str, stored: Answers) -> KindCheck:
    """Compare a sample of `size` of these trials, which are of one kind, and all that are `stored`.

    Where other code has computed them, the sample is large enough to span the kind.
    """
    order, hard_size = sample_order(trials, seed)
    if size and not all(map(code.is_current, trials)):
        size = max(size, hard_size)
    at_hand = [trial for trial in order if trial["key"] in stored]
    examination = _Examination([*at_hand, *(trial for trial in order if trial["key"] not in stored)], code, stored)
    for trial in *at_hand, *order[:size]:
        if not examination.check.has_moved and examination.disagrees(trial):
            examination.compare_similar(trial)
    examination.look_for_a_shift()
    return examination.check


class _Examination:
    def __init__(self, trials: list[StoredTrial], code: PlannedCode, stored: Answers) -> None:
        self._code = code
        self.check = KindCheck(kind_of(trials[0]))
        self._trials = trials
        self._stored = stored
        self._limits = CLOSE if len(trials) >= _FEWEST_TO_COUNT else ROUGH
        self._rises: dict[str, Counter[bool]] = defaultdict(Counter)  # how often each metric rose, and fell

    def disagrees(self, trial: StoredTrial) -> bool:
        if trial["key"] not in self.check.compared:
            stored = self._stored.get(trial["key"], {})
            self._note(trial, recompute(trial, self._code, self._limits, fresh=stored.get("metrics")))
        return trial["key"] in self.check.disagreements

    def compare_similar(self, trial: StoredTrial) -> None:
        """A fault may lie in one corner of a kind, such as its largest size. So these trials are counted alone too."""
        arguments = trial["problem"]["arguments"]

        def likeness(other: StoredTrial) -> int:
            return sum(value == arguments.get(name) for name, value in other["problem"]["arguments"].items())

        similar = heapq.nlargest(_SIMILAR_TRIALS, (other for other in self._trials if other is not trial), likeness)
        disagreeing = 0
        for count, other in enumerate(similar, start=1):
            if self.check.has_moved:
                return
            disagreeing += self.disagrees(other)
            self.check.has_moved |= _are_too_many(disagreeing, count)

    def look_for_a_shift(self) -> None:
        """Rounding moves a number up as often as down, however far it moves it."""
        unseen = [trial for trial in self._trials if trial["key"] not in self.check.compared][:_MOST_FOR_A_SHIFT]
        while self._rises and not self.check.has_moved:
            chance, metric = min((_sign_test(rises), metric) for metric, rises in self._rises.items())
            if chance < _FALSE_ALARM:
                rises = self._rises[metric]
                self.check.shift = f"{metric} rose in {rises[True]} trials and fell in {rises[False]}"
                self.check.has_moved = True
            elif chance < _SUSPICIOUS and unseen:
                self.disagrees(unseen.pop(0))
            else:
                return

    def _note(self, trial: StoredTrial, found: Comparison) -> None:
        check = self.check
        kept = trial["metrics"]
        check.compared[trial["key"]] = title_of(trial)
        if reasons := [*found.reasons, *(f"{name} is not recorded" for name in found.fresh if name not in kept)]:
            check.disagreements[trial["key"]] = f"{title_of(trial)}: {'; '.join(reasons)}"
            check.has_moved |= self._decides_alone(trial, found)
            check.has_moved |= _are_too_many(len(check.disagreements), len(check.compared))
        for name in filter(ROUGH.compares, kept):
            before, now = kept[name], found.fresh.get(name)
            if name != MEMORY and is_number(before) and is_number(now) and not _LEAST_SHIFT.agree(before, now):
                self._rises[name][now > before] += 1

    def _decides_alone(self, trial: StoredTrial, found: Comparison) -> bool:
        """Say whether one trial shows that its kind has moved. Only an iteration can make much of rounding."""
        kept = trial["metrics"]
        if kept.keys() != found.fresh.keys():
            return True
        is_direct = kept.get("stop", StopReason.DIRECT.name) == StopReason.DIRECT.name
        is_far_off = any(ROUGH.differences(kept, found.fresh, found.nudged))
        return is_far_off and (is_direct or self._limits is ROUGH)


def _are_too_many(disagreeing: int, compared: int) -> bool:
    return disagreeing > 0 and bool(bdtrc(disagreeing - 1, compared, _CHANCE) < _FALSE_ALARM)


def _sign_test(rises: Counter[bool]) -> float:
    return 2 * float(bdtr(min(rises[True], rises[False]), rises.total(), 0.5))


def take_sample(config: Config, experiment: str, record: RecordFile, stored: Answers) -> Iterator[KindCheck]:
    seed = f"{config.settings.sample_seed} {experiment}"  # Experiments that share trials then check different ones.
    code = config.records.code(experiment)
    return (examine(trials, code, config.settings.sample, seed, stored) for trials in by_kind(record).values())


def sample_file(config: Config, experiment: str) -> Path:
    return config.results / "samples" / f"{experiment}.json"


def write_sample(config: Config, experiment: str) -> None:
    checks = take_sample(config, experiment, config.records.read(experiment), {})
    write_atomically(sample_file(config, experiment), json.dumps(list(map(asdict, checks))))


def read_sample(config: Config, experiment: str) -> list[KindCheck]:
    """Return what the run's sample has found. A notebook that is run by hand has none."""
    path = sample_file(config, experiment)
    return [KindCheck(**fields) for fields in json.loads(path.read_bytes())] if path.exists() else []
