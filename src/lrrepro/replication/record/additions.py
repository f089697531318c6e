"""A recorded run says how many trials it must compute, before it does."""

from lrrepro.replication.config.run_config import Config
from lrrepro.support.console import duration
from lrrepro.trials.progress import Progress, progress_of


def opening_words(config: Config) -> str:
    """Empty if the record and the store hold all that the run plans."""
    if not config.is_recorded:
        return ""
    found = Progress()
    for entry in config.entries.values():
        if shards := config.shards(entry):
            found += progress_of((task for tasks in shards.values() for task in tasks), config.runner_for(entry))
    if not found.missing:
        return ""
    cost = duration(found.seconds_left())
    return f"{about_to_compute(len(found.missing))} That takes roughly {cost} of CPU time."


def about_to_compute(trials: int) -> str:
    return f"Computing {trials:,} trial{'s' * (trials > 1)} that the record does not hold."
