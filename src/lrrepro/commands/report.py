"""lrrepro report: the report of the experiments whose trials have all finished."""

import sys

from lrrepro.errors import InputError
from lrrepro.jobs import notebook
from lrrepro.report.page import write_report
from lrrepro.study.config import Config, Entry
from lrrepro.study.results import Summary
from lrrepro.trials.progress import progress_of
from lrrepro.trials.store import Store


def report(config: Config) -> None:
    finished = []
    for name, entry in config.entries.items():
        found = progress_of([*entry.tasks, *entry.guest_tasks], Store(config.store), config.settings.seed)
        if not found.missing and (_is_drawn(config, entry, set(found.spent)) or _draw(config, entry)):
            finished.append(name)
    if not finished:
        raise InputError(
            f"no experiment has finished at the {config.settings.scale} scale with the present code and settings; "
            "see `lrrepro status`"
        )
    print(f"{len(finished)} of {len(config.entries)} experiments have finished.")
    print(f"Report: {write_report(config, finished)}")


def _is_drawn(config: Config, entry: Entry, keys: set[str]) -> bool:
    """Outputs from before an edit, or of another seed, rest on other trials."""
    outputs = f"summaries/{entry.id}.json", f"figures/{entry.id}.svg", f"notebooks/{entry.id}.html"
    if not all((config.results / output).exists() for output in outputs):
        return False
    summary = Summary.load(config.results, entry.id)
    return set(summary.cpu_seconds) == keys and set(summary.estimates) == set(entry.published.claims)


def _draw(config: Config, entry: Entry) -> bool:
    executed = config.results / "notebooks" / f"{entry.id}.ipynb"
    print(f"Running the notebook {entry.id}", flush=True)
    try:
        parameters = config.settings.model_dump(exclude={"only", "papers"})
        notebook.run(parameters, config.notebook(entry), executed, executed.with_suffix(".html"))
    except InputError as error:
        print(error, file=sys.stderr)
        return False
    return True
