"""lrrepro status, prune and pack."""

import logging
import shutil

from lrrepro.replication.commands.stale import Unusable
from lrrepro.replication.commands.survey import survey
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.trials import packing
from lrrepro.replication.trials.store import Store
from lrrepro.support.console import duration


def status(config: Config, cores: int) -> None:
    logging.disable(logging.WARNING)  # Damaged files are counted below.
    settings, line = config.settings, "{:<20}{:>9}{:>12}{:>11}{:>12}".format
    print(f"Scale {settings.scale}, seed {settings.seed}, store {config.store}\n")
    print(line("Experiment", "Cached", "CPU spent", "Remaining", "CPU left"))
    spent: dict[str, float] = {}
    missing: dict[str, float] = {}
    for name, found in survey(config):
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
        print("Claims that they leave open get more trials, and each experiment's notebook takes some seconds.")
    else:
        print("All trials are cached.")
    if (unusable := Unusable(config)).counts:
        print(f"The store also holds {unusable}; `lrrepro prune` deletes them.")


def prune(config: Config, dry_run: bool) -> None:
    logging.disable(logging.WARNING)
    if not (unusable := Unusable(config)).counts:
        print("Nothing to prune.")
        return
    if not dry_run:
        # The markers could vouch for a trial that is now gone. Without them the next run checks each shard.
        shutil.rmtree(config.store / "shards", ignore_errors=True)
        unusable.delete()
    kept = " The sound trials of a damaged pack are kept." * ("damaged pack" in unusable.counts)
    print(f"{'Would delete' if dry_run else 'Deleted'} {unusable}.{kept}")


def pack(config: Config) -> None:
    packing.pack(store := Store(config.store))
    for one in store.packs():
        print(f"{one.path} ({one.path.stat().st_size / 1e6:.1f} MB)")
    if left := len(store.loose_files()):
        print(f"{left} files stay loose, since they are damaged or newer than the pack.")
    elif not store.packs():
        print(f"{config.store} holds no trial.")
