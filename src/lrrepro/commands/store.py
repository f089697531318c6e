"""lrrepro status and lrrepro prune."""

import logging
import shutil
from collections import Counter

from lrrepro.console import duration
from lrrepro.study.config import Config
from lrrepro.study.stale import unusable_files


def status(config: Config, cores: int) -> None:
    logging.disable(logging.WARNING)  # Damaged files are counted below.
    settings, line = config.settings, "{:<20}{:>9}{:>12}{:>11}{:>12}".format
    print(f"Scale {settings.scale}, seed {settings.seed}, store {config.store}\n")
    print(line("Experiment", "Cached", "CPU spent", "Remaining", "CPU left"))
    spent: dict[str, float] = {}
    missing: dict[str, float] = {}
    for name, entry in config.entries.items():
        found = entry.progress(config.runner())
        left = found.seconds_left()
        print(line(name, len(found.spent), duration(sum(found.spent.values())), len(found.missing), duration(left)))
        spent |= found.spent  # Experiments share trials.
        missing |= dict.fromkeys(found.missing, left / max(len(found.missing), 1))
    left = sum(missing.values())
    print(line("All", len(spent), duration(sum(spent.values())), len(missing), duration(left)), end="\n\n")
    if missing:
        print(f"The remaining trials need roughly {duration(left / cores)} on {cores} core{'s' * (cores > 1)}.")
        print("Claims that they leave open get more trials, and each experiment's notebook takes some seconds.")
    else:
        print("All trials are cached.")
    if counts := Counter(reason for reason, _ in unusable_files(config)):
        print(f"The store also holds {_tally(counts)}; `lrrepro prune` deletes them.")


def prune(config: Config, dry_run: bool) -> None:
    logging.disable(logging.WARNING)
    unusable = list(unusable_files(config))
    if not unusable:
        print("Nothing to prune.")
        return
    megabytes = sum(path.stat().st_size for _, path in unusable) / 1e6
    if not dry_run:
        # The markers could vouch for a trial that is now gone. Without them the next run checks each shard.
        shutil.rmtree(config.store / "shards", ignore_errors=True)
        for _, path in unusable:
            path.unlink(missing_ok=True)
    tally = _tally(Counter(reason for reason, _ in unusable))
    print(f"{'Would delete' if dry_run else 'Deleted'} {tally} ({megabytes:.1f} MB).")


def _tally(counts: Counter[str]) -> str:
    return ", ".join(f"{count} {reason} file{'s' * (count > 1)}" for reason, count in counts.items())
