"""lrrepro verify: compute a sample of the stored trials again, and compare."""

import logging
import random
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, zip_longest
from typing import Any

from rich.console import Console
from rich.progress import track

from lrrepro.errors import InputError
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.recompute import recompute
from lrrepro.support.console import duration, printable
from lrrepro.trials.closeness import ROUGH, Closeness
from lrrepro.trials.kinds import by_kind, kind_of, sample_order, title_of
from lrrepro.trials.store import Store, StoredTrial, is_complete
from lrrepro.trials.trial import Call, call_text, fingerprint, installed_versions, versions_text
from lrrepro.trials.work import Search

_DAMAGED_NAMED = 10


def verify(config: Config, size: int, seed: int, rtol: float | None = None, atol: float | None = None) -> None:
    tolerance = Closeness(ROUGH.relative if rtol is None else rtol, ROUGH.absolute if atol is None else atol)
    if config.is_recorded:
        raise InputError("this checks a store. The record is checked by: lrrepro run check --config scale=recorded")
    logging.disable(logging.WARNING)  # Damaged files are listed below.
    store = Store(config.store)
    stored, damaged = _sound_and_damaged(store)
    if config.settings.only:
        stored = _of_selected_experiments(stored, config)
    runnable = [trial for trial in stored if config.known_code.todays_trial(trial)]
    failures = []
    if chosen := sample(runnable, size, seed):
        cost = duration(sum(trial["cpu_seconds"] for trial in chosen))
        _say([f"Recomputing {len(chosen)} of the {len(stored):,} trials in {config.store}. They first took {cost}."])
        _say(_circumstances(chosen, config, tolerance))
        not_stored = Counter[str]()
        console = Console(stderr=True)
        for trial in track(chosen, "Trials", console=console, transient=True, disable=not console.is_terminal):
            # A store may hold a trial both loose and packed, and a run may read either.
            copies = {fingerprint(copy["metrics"]): copy for copy in filter(is_complete, store.copies(trial["key"]))}
            if reasons := [text for copy in copies.values() for text in _faults(copy, config, tolerance, not_stored)]:
                title = f"{trial['key']}: {kind_of(trial)}, {title_of(trial)}, seed {trial['seed']}"
                failures.append("\n    ".join([title, *reasons]))
        if failures:
            failures.append(f"{len(failures)} of {len(chosen)} trials disagree.")
        else:
            print(f"All {len(chosen)} trials agree.")
        _say(_omissions(not_stored, len(runnable) - len(chosen), len(stored) - len(runnable)))
    else:
        failures.append(f"{config.store} holds no trial that this lrrepro can compute again with these settings.")
    if damaged:
        named = ", ".join(damaged[:_DAMAGED_NAMED]) + ", ..." * (len(damaged) > _DAMAGED_NAMED)
        failures.append(f"{len(damaged)} stored trials or packs are damaged: {named}")
    if failures:
        sys.exit(printable("\n".join(failures)))


def sample(trials: Iterable[StoredTrial], size: int, seed: int) -> list[StoredTrial]:
    """Choose the trials to check. Each kind takes its turn, so that many cheap trials crowd out none."""
    orders = [sample_order(kind, str(seed))[0] for _, kind in sorted(by_kind(trials).items())]
    random.Random(seed).shuffle(orders)
    return list(islice(filter(None, chain.from_iterable(zip_longest(*orders))), size))


def _faults(stored: StoredTrial, config: Config, tolerance: Closeness, not_stored: Counter[str]) -> list[str]:
    """A number that older code did not return is no fault, and is counted in `not_stored`."""
    found = recompute(stored, config.known_code, tolerance)
    wanted = list(filter(tolerance.compares, found.fresh))
    lacking = [name for name in wanted if name not in stored["metrics"]]
    if wanted and lacking == wanted:
        return [*found.reasons, "it holds no number that can be compared"]
    if config.known_code.is_current(stored):
        return [*found.reasons, *(f"{name} is not stored" for name in lacking)]
    not_stored.update(lacking)
    return found.reasons


def _omissions(not_stored: Counter[str], beyond_sample: int, not_runnable: int) -> Iterator[str]:
    if not_stored:
        counts = ", ".join(f"{name} in {count} of them" for name, count in not_stored.items())
        yield f"Not compared, since older code did not store it: {counts}."
    if beyond_sample:
        yield f"{beyond_sample:,} trials were not in the sample, and only their checksums were checked."
    if not_runnable:
        yield f"{not_runnable:,} trials are left out, since their solver is not in this lrrepro or in the settings."


def _sound_and_damaged(store: Store) -> tuple[list[StoredTrial], list[str]]:
    sound = []
    damaged = []
    for key, trial in store.records():
        if trial and is_complete(trial) and key == _key_of(trial):
            sound.append(trial)
        else:
            damaged.append(str(key))
    return sound, [*sorted(damaged), *(path.name for path in store.damaged_packs())]


def _key_of(trial: StoredTrial) -> str:
    return fingerprint({name: trial[name] for name in ("problem", "method", "number", "seed")})


def _of_selected_experiments(stored: list[StoredTrial], config: Config) -> list[StoredTrial]:
    """The trials are found by what they ask, since a key would miss those whose code has changed."""
    asked = {(_asks(problem.description), _asks(method.description)) for problem, method in _planned_calls(config)}
    of_seed = (trial for trial in stored if trial["seed"] == config.settings.seed)
    return [trial for trial in of_seed if (_asks(trial["problem"]), _asks(trial["method"])) in asked]


def _planned_calls(config: Config) -> Iterator[tuple[Call, Call]]:
    for entry in config.entries.values():
        for task in (*entry.tasks, *entry.user_tasks):
            if isinstance(task, Search):
                yield from ((task.problem_at(step), task.method) for step in range(len(task.levels)))
            elif task.number == 0:
                yield from ((batch.problem, batch.method) for batch in task.batches)


def _asks(call: dict[str, Any]) -> str:
    """The digest of a user's solver is among its method's arguments."""
    return call_text(call["name"], {name: value for name, value in call["arguments"].items() if name != "code"})


def _circumstances(chosen: list[StoredTrial], config: Config, tolerance: Closeness) -> Iterator[str]:
    yield f"Installed: {versions_text(installed_versions())}"
    for versions, count in Counter(versions_text(trial.get("versions")) for trial in chosen).items():
        yield f"Stored:    {versions} ({count} trials)"
    if older := sum(not config.known_code.is_current(trial) for trial in chosen):
        yield f"{older} of them were computed by other code than this lrrepro's."
    yield f"Numbers must agree within {tolerance.relative:g} of their size, plus {tolerance.absolute:g} and rounding."


def _say(lines: Iterable[str]) -> None:
    """A stranger's store must not command the terminal, nor begin a line of its own."""
    for line in lines:
        print(printable(line.replace("\n", " ")), flush=True)
