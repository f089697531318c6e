"""Compute a seeded sample of recorded trials again. The fresh numbers are only compared, and never kept."""

import json
import random
import statistics
from collections.abc import Iterator
from dataclasses import asdict

from lrrepro.replication.config.project import is_pending
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.stored_calls import todays_call
from lrrepro.replication.results.manifest import sample_basis, sample_manifest
from lrrepro.replication.trials.agreement import KindCheck, by_kind, kind_of
from lrrepro.replication.trials.record_file import question_of
from lrrepro.replication.trials.runner import measure
from lrrepro.replication.trials.store import StoredTrial
from lrrepro.replication.trials.trial import Trial
from lrrepro.support.atomic import write_atomically

# One trial that disagrees may be rounding or a change of the code. So many more of its kind tell which.
_FURTHER_TRIALS = 10
_CHEAP_TRIALS = 3


def write_sample(config: Config, experiment: str) -> None:
    manifest = sample_manifest(config, experiment)
    manifest.path.unlink(missing_ok=True)
    size = config.settings.sample
    seed = f"{config.settings.sample_seed} {experiment}"  # Experiments that share trials then check different ones.
    kinds = {} if is_pending(config.root, experiment) else by_kind(config.record(experiment))
    checks = [recompute(trials, size, seed) for trials in kinds.values()]
    content = {
        "basis": sample_basis(config, experiment),
        "seed": config.settings.sample_seed,
        "checks": [asdict(check) for check in checks],
    }
    write_atomically(config.sample_file(experiment), json.dumps(content))
    manifest.save()


def read_sample(config: Config, experiment: str) -> list[KindCheck]:
    """Empty unless a sample has been taken from this record, with this code and on this kind of machine."""
    try:
        content = json.loads(config.sample_file(experiment).read_bytes())
    except (FileNotFoundError, ValueError):
        return []
    if content["basis"] != sample_basis(config, experiment):
        return []
    return [KindCheck(**fields) for fields in content["checks"]]


def recompute(trials: list[StoredTrial], size: int, seed: str) -> KindCheck:
    """Check `size` of these trials, which are of one kind, and more if one of them disagrees."""
    check = KindCheck(kind_of(trials[0]))
    for recorded in in_sample_order(trials, seed):
        wanted = size + (_FURTHER_TRIALS if check.disagreements else 0)
        if len(check.compared) >= wanted or check.has_moved:
            break
        trial = todays_trial(recorded)
        if trial is None:
            check.add_failure(recorded, "its problem or its method no longer exists")
            break
        try:
            fresh = measure(trial.method, trial.draw())
        except (MemoryError, OSError):  # These are faults of the machine, and say nothing of the record.
            raise
        except Exception as error:
            check.add_failure(recorded, f"it now fails with {type(error).__name__}: {error}")
        else:
            check.add(recorded, fresh)
    return check


def in_sample_order(trials: list[StoredTrial], seed: str) -> Iterator[StoredTrial]:
    """A larger sample begins with a smaller one.

    The first few are from the cheaper half, so that the default sample is quick. After them any trial can come.
    """
    order = sorted(trials, key=question_of)
    random.Random(f"{seed} {kind_of(trials[0])}").shuffle(order)
    typical_seconds = statistics.median(trial["cpu_seconds"] for trial in trials)
    first = [trial for trial in order if trial["cpu_seconds"] <= typical_seconds][:_CHEAP_TRIALS]
    yield from first
    yield from (trial for trial in order if trial not in first)


def todays_trial(recorded: StoredTrial) -> Trial | None:
    """A record may come from a stranger, so it cannot make us call a solver from outside the package."""
    if "function" in recorded["method"]["arguments"]:
        return None
    problem = todays_call(recorded["problem"])
    method = todays_call(recorded["method"])
    return Trial(problem, method, recorded["number"], recorded["seed"]) if problem and method else None
