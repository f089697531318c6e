"""lrrepro status: which trials are stored, which remain, and how long those will take."""

import logging

from lrrepro.replication.commands.prune import Waste
from lrrepro.replication.commands.survey import survey
from lrrepro.replication.config.run_config import Config
from lrrepro.support.console import duration


def status(config: Config, cores: int) -> None:
    logging.disable(logging.WARNING)  # Damaged files are counted below.
    settings = config.settings
    line = "{:<20}{:>9}{:>12}{:>11}{:>12}".format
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
        print("Each experiment's notebook takes some seconds more.")
    else:
        print("All trials are cached.")
    waste = Waste(config)
    if waste.counts:
        print(f"The store also holds {waste}; `lrrepro prune` deletes them.")
    if packs := len(waste.damaged_packs):
        print(f"The store holds {packs} damaged pack{'s' * (packs > 1)}; `lrrepro prune` saves what can be read.")
