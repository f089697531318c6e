"""lrrepro verify: compute a sample of the stored trials again, and compare."""

import logging
import sys
from collections import Counter
from collections.abc import Iterator

from rich.console import Console
from rich.progress import track

from lrrepro.errors import InputError
from lrrepro.replication.commands.survey import survey
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.stored_calls import has_current_code, todays_call
from lrrepro.replication.trials.packs import SUFFIX, has_its_checksum
from lrrepro.replication.trials.runner import measure
from lrrepro.replication.trials.store import Store, StoredTrial
from lrrepro.replication.trials.trial import Trial, fingerprint
from lrrepro.replication.trials.verification import Closeness, disagreements, sample
from lrrepro.replication.trials.versions import installed_versions, versions_text
from lrrepro.support.console import duration

_DAMAGED_NAMED = 10


def verify(config: Config, size: int, seed: int, tolerance: Closeness) -> None:
    if config.is_recorded:
        raise InputError("this checks a store. The record is checked by: lrrepro run check --config scale=recorded")
    logging.disable(logging.WARNING)  # Damaged files are listed below.
    store = Store(config.store)
    records = _records(config, store)
    sound = [record for record in records.values() if record and _is_filed_rightly(record)]
    damaged = sorted(set(records) - {record["key"] for record in sound})
    damaged += [path.name for path in store.pack_folder.glob(f"*{SUFFIX}") if not has_its_checksum(path)]
    runnable = [record for record in sound if _trial_of(record, config)]
    if not runnable and not damaged:
        raise InputError(f"{config.store} holds no trial that this lrrepro can compute again with these settings")
    chosen = sample(runnable, size, seed)
    cost = duration(sum(record["cpu_seconds"] for record in chosen))
    print(f"Recomputing {len(chosen)} of the {len(records):,} trials in {config.store}. They first took {cost}.")
    for line in _circumstances(chosen, len(sound) - len(runnable), tolerance):
        print(line, flush=True)
    console, failures = Console(stderr=True), []
    for record in track(chosen, "Trials", console=console, transient=True, disable=not console.is_terminal):
        if reasons := _recompute(record, config, tolerance):
            failures.append(f"{_title(record)}\n    " + "\n    ".join(reasons))
    if failures:
        failures.append(f"{len(failures)} of {len(chosen)} trials disagree.")
    else:
        print(f"All {len(chosen)} trials agree.")
    if damaged:
        named = ", ".join(damaged[:_DAMAGED_NAMED]) + ", ..." * (len(damaged) > _DAMAGED_NAMED)
        failures.append(f"{len(damaged)} stored trials are damaged: {named}")
    if failures:
        sys.exit("\n".join(failures))


def _records(config: Config, store: Store) -> dict[str, StoredTrial | None]:
    if not config.settings.only:
        return dict(sorted(store.records(), key=lambda pair: pair[0]))
    keys = (key for _, found in survey(config) for key in found.spent)
    return {key: store.get(key) for key in keys}


def _is_filed_rightly(record: StoredTrial) -> bool:
    return record["key"] == fingerprint({name: record.get(name) for name in ("problem", "method", "number", "seed")})


def _trial_of(record: StoredTrial, config: Config) -> Trial | None:
    """A store may come from a stranger, so it cannot make us call a solver that the settings do not name."""
    arguments = record["method"]["arguments"]
    named = [(solver.function, solver.options) for solver in config.user_solvers.values()]
    if "function" in arguments and (arguments["function"], arguments.get("options")) not in named:
        return None
    problem, method = todays_call(record["problem"]), todays_call(record["method"])
    return Trial(problem, method, record["number"], record["seed"]) if problem and method else None


def _circumstances(chosen: list[StoredTrial], left_out: int, tolerance: Closeness) -> Iterator[str]:
    yield f"Installed: {versions_text(installed_versions())}"
    for versions, count in Counter(versions_text(record.get("versions")) for record in chosen).items():
        yield f"Stored:    {versions} ({count} trials)"
    if older := sum(not (has_current_code(r["problem"]) and has_current_code(r["method"])) for r in chosen):
        yield f"{older} of them were computed by other code than this lrrepro's."
    if left_out:
        yield f"{left_out:,} trials are left out, since their solver is not in this lrrepro or in the settings."
    yield f"Numbers must agree within {tolerance.relative:g} of their size, plus {tolerance.absolute:g}."
    yield "Those of a run that converges slowly or never must agree within a factor of 2."


def _recompute(record: StoredTrial, config: Config, tolerance: Closeness) -> list[str]:
    trial = _trial_of(record, config)
    assert trial is not None
    try:
        return list(disagreements(record["metrics"], measure(trial.method, trial.draw()), tolerance))
    except Exception as error:
        return [f"it now fails with {type(error).__name__}: {error}"]


def _title(record: StoredTrial) -> str:
    method, problem = (
        f"{call['name']}({', '.join(f'{name}={value!r}' for name, value in call['arguments'].items())})"
        for call in (record["method"], record["problem"])
    )
    return f"{record['key']}: {method} on {problem}, seed {record['seed']}, number {record['number']}"
