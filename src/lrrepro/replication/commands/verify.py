"""lrrepro verify: compute a sample of the stored trials again, and compare."""

import logging
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice, zip_longest
from typing import Any

from rich.console import Console
from rich.progress import track

from lrrepro.errors import InputError
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.stored_calls import has_current_code, todays_call
from lrrepro.replication.trials.closeness import Closeness, disagreements, is_compared
from lrrepro.replication.trials.runner import measure
from lrrepro.replication.trials.store import Store, StoredTrial, is_complete
from lrrepro.replication.trials.trial import Call, Trial, call_text, fingerprint
from lrrepro.replication.trials.versions import installed_versions, versions_text
from lrrepro.replication.trials.work import Search
from lrrepro.support.console import duration, printable

_DAMAGED_NAMED = 10


def verify(config: Config, size: int, seed: int, tolerance: Closeness) -> None:
    if config.is_recorded:
        raise InputError("this checks a store. The record is checked by: lrrepro run check --config scale=recorded")
    logging.disable(logging.WARNING)  # Damaged files are listed below.
    store = Store(config.store)
    stored, damaged = _sound_and_damaged(store)
    if config.settings.only:
        stored = _of_selected_experiments(stored, config)
    runnable = [trial for trial in stored if _todays_trial(trial, config)]
    failures = []
    if chosen := sample(runnable, size, seed):
        cost = duration(sum(trial["cpu_seconds"] for trial in chosen))
        _say([f"Recomputing {len(chosen)} of the {len(stored):,} trials in {config.store}. They first took {cost}."])
        _say(_circumstances(chosen, tolerance))
        comparison = _Comparison(config, store, tolerance)
        console = Console(stderr=True)
        for trial in track(chosen, "Trials", console=console, transient=True, disable=not console.is_terminal):
            comparison.add(trial)
        if failures := comparison.failures:
            failures.append(f"{len(failures)} of {len(chosen)} trials disagree.")
        else:
            print(f"All {len(chosen)} trials agree.")
        _say(comparison.omissions(len(runnable) - len(chosen), len(stored) - len(runnable)))
    else:
        failures.append(f"{config.store} holds no trial that this lrrepro can compute again with these settings.")
    if damaged:
        named = ", ".join(damaged[:_DAMAGED_NAMED]) + ", ..." * (len(damaged) > _DAMAGED_NAMED)
        failures.append(f"{len(damaged)} stored trials or packs are damaged: {named}")
    if failures:
        sys.exit(printable("\n".join(failures)))


def sample(trials: Iterable[StoredTrial], size: int, seed: int) -> list[StoredTrial]:
    """Each problem and method, in each version of their code, takes its turn. So many cheap trials crowd out none."""
    groups = defaultdict(list)
    for trial in sorted(trials, key=lambda trial: trial["key"]):
        groups[_version(trial["problem"]), _version(trial["method"])].append(trial)
    rng = random.Random(seed)
    order = list(groups.values())
    rng.shuffle(order)
    for group in order:
        rng.shuffle(group)
    return list(islice(filter(None, chain.from_iterable(zip_longest(*order))), size))


@dataclass
class _Comparison:
    config: Config
    store: Store
    tolerance: Closeness
    failures: list[str] = field(default_factory=list)
    not_stored: Counter[str] = field(default_factory=Counter)  # the metrics that older code did not return

    def add(self, stored: StoredTrial) -> None:
        trial = _todays_trial(stored, self.config)
        assert trial is not None
        try:
            fresh = measure(trial.method, trial.draw())
        except Exception as error:
            reasons = [f"it now fails with {type(error).__name__}: {error}"]
        else:
            # A store may hold a trial both loose and packed, and a run may read either.
            copies = [stored, *filter(is_complete, self.store.copies(stored["key"]))]
            distinct = {fingerprint(copy): copy for copy in copies}.values()
            reasons = [reason for copy in distinct for reason in self._differences(copy, fresh)]
        if reasons:
            self.failures.append("\n    ".join([_title(stored), *reasons]))

    def _differences(self, stored: StoredTrial, fresh: dict[str, Any]) -> Iterator[str]:
        yield from disagreements(stored["metrics"], fresh, self.tolerance)
        wanted = [name for name in fresh if is_compared(name, fresh)]
        lacking = [name for name in wanted if name not in stored["metrics"]]
        if lacking == wanted:
            yield "it holds no number that can be compared"
        elif has_current_code(stored["problem"]) and has_current_code(stored["method"]):
            yield from (f"{name} is not stored" for name in lacking)
        else:
            self.not_stored.update(lacking)

    def omissions(self, beyond_sample: int, not_runnable: int) -> Iterator[str]:
        if self.not_stored:
            counts = ", ".join(f"{name} in {count} of them" for name, count in self.not_stored.items())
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


def _version(call: dict[str, Any]) -> str:
    return repr([call["name"], call["code"], call["arguments"].get("function"), call["arguments"].get("code")])


def _todays_trial(stored: StoredTrial, config: Config) -> Trial | None:
    """A store may come from a stranger, so it cannot make us call a solver that the settings do not name."""
    arguments = stored["method"]["arguments"]
    named = [(solver.function, solver.options) for solver in config.user_solvers.values()]
    if "function" in arguments and (arguments["function"], arguments.get("options")) not in named:
        return None
    problem = todays_call(stored["problem"])
    method = todays_call(stored["method"])
    return Trial(problem, method, stored["number"], stored["seed"]) if problem and method else None


def _circumstances(chosen: list[StoredTrial], tolerance: Closeness) -> Iterator[str]:
    yield f"Installed: {versions_text(installed_versions())}"
    for versions, count in Counter(versions_text(trial.get("versions")) for trial in chosen).items():
        yield f"Stored:    {versions} ({count} trials)"
    if older := sum(not all(has_current_code(trial[call]) for call in ("problem", "method")) for trial in chosen):
        yield f"{older} of them were computed by other code than this lrrepro's."
    yield f"Numbers must agree within {tolerance.relative:g} of their size, plus {tolerance.absolute:g}."
    yield "Those of a run that converges slowly or never must agree within a factor of 2."
    yield "Times and numbers of steps are not compared."


def _title(trial: StoredTrial) -> str:
    method, problem = (call_text(call["name"], call["arguments"]) for call in (trial["method"], trial["problem"]))
    return f"{trial['key']}: {method} on {problem}, seed {trial['seed']}, number {trial['number']}"


def _say(lines: Iterable[str]) -> None:
    """A stranger's store must not command the terminal, nor begin a line of its own."""
    for line in lines:
        print(printable(line.replace("\n", " ")), flush=True)
