"""The commands that look after a store: lrrepro status, pack and prune."""

import logging
from typing import Any

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.run.locks import store_without_runs
from lrrepro.support.console import duration, printable
from lrrepro.trials.store import Store, StoredTrial, is_call
from lrrepro.trials.store.upkeep import Waste, compact


def status(config: Config, cores: int) -> None:
    logging.disable(logging.WARNING)  # Damaged files are counted below.
    settings = config.settings
    line = "{:<20}{:>9}{:>12}{:>11}{:>12}".format
    print(f"Scale {settings.scale}, seed {settings.seed}, store {config.store}\n")
    print(line("Experiment", "Cached", "CPU spent", "Remaining", "CPU left"))
    spent: dict[str, float] = {}
    missing: dict[str, float] = {}
    for name, entry in config.entries.items():
        found = entry.progress(config.schedule.runner_for(entry))
        left = found.seconds_left()
        print(line(name, len(found.spent), duration(sum(found.spent.values())), len(found.missing), duration(left)))
        spent |= found.spent  # Experiments share trials.
        missing |= dict.fromkeys(found.missing, left / max(len(found.missing), 1))
    left = sum(missing.values())
    print(line("All", len(spent), duration(sum(spent.values())), len(missing), duration(left)), end="\n\n")
    if config.is_recorded:
        print("The trials of the record count as cached.")
    if missing:
        print(f"The remaining trials need roughly {duration(left / cores)} on {cores} core{'s' * (cores > 1)}.")
        print("Each experiment's notebook takes some seconds more.")
    else:
        print("All trials are cached.")
    waste = waste_in(config)
    if waste.counts:
        print(f"The store also holds {waste}; `lrrepro prune` deletes them.")
    if packs := len(waste.damaged_packs):
        print(f"The store holds {packs} damaged pack{'s' * (packs > 1)}; `lrrepro prune` saves what can be read.")


def pack(config: Config) -> None:
    store = Store(config.store)
    compact(store)
    damaged = store.damaged_packs()
    for path in dict.fromkeys([*(one.path for one in store.packs()), *damaged]):
        note = ", damaged; `lrrepro prune` saves what can be read of it" if path in damaged else ""
        print(printable(f"{path} ({path.stat().st_size / 1e6:.1f} MB{note})"))
    if left := len(store.loose_files()):
        print(f"{left} files stay loose, since they are damaged or newer than the pack.")
    elif not (store.packs() or damaged):
        print(f"{config.store} holds no trial.")


def prune(config: Config, dry_run: bool) -> None:
    logging.disable(logging.WARNING)
    waste = waste_in(config)
    if not (waste.counts or waste.damaged_packs):
        print("Nothing to prune.")
    elif dry_run:
        if waste.counts:
            print(f"Would delete {waste}.")
        for path in waste.damaged_packs:
            print(printable(f"Would save what can be read of the damaged pack {path}, and set it aside."))
    else:
        with store_without_runs(config.store) as is_certain:
            # A marker could vouch for a trial that is now gone, and without it the next run checks that shard. But a
            # run that loses its markers fails, and that is worse than a notebook that has to compute some trials.
            for marker in config.store.glob("shards/*/*/*.done") if is_certain else []:
                marker.unlink(missing_ok=True)
            notes = waste.delete()
        if waste.counts:
            print(f"Deleted {waste}.")
        for note in notes:
            print(printable(note))


def waste_in(config: Config) -> Waste:
    """A trial is stale if its code has changed. Those of other scales, seeds, grids and unknown solvers are not."""
    solvers = {solver.function: solver.code() for solver in config.user_solvers.values()}

    def is_outdated(call: dict[str, Any]) -> bool:
        code = solvers.get(str(call["arguments"].get("function")), "")
        return not str(call["arguments"].get("code")).startswith(code) or config.known_code.is_outdated(call)

    def is_stale(trial: StoredTrial) -> bool:
        return any(is_outdated(trial[part]) for part in ("problem", "method") if is_call(trial.get(part)))

    return Waste(Store(config.store), is_stale)
