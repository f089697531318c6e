"""lrrepro report: the report of the experiments whose trials have all finished."""

import sys

from lrrepro.errors import InputError
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record.examination import sample_file
from lrrepro.replication.report.report_page import write_report
from lrrepro.replication.run import notebook_job
from lrrepro.replication.run.basis import is_current, notebook_basis, renew, report_basis, sample_basis


def report(config: Config) -> None:
    finished = [name for name, entry in config.entries.items() if _is_drawn(config, entry)]
    if not finished:
        raise InputError(
            f"no experiment has finished at the {config.settings.scale} scale with the present code and settings; "
            "see `lrrepro status`"
        )
    print(f"{len(finished)} of {len(config.entries)} experiments have finished.")
    if len(finished) == len(config.entries):
        renew(report_basis(config))
    print(f"Report: {write_report(config, finished)}")


def _is_drawn(config: Config, entry: ExperimentEntry) -> bool:
    """Run the experiment's notebook if its trials are all there and its results are stale."""
    basis = notebook_basis(config, entry)
    if is_current(config.results / "notebooks" / f"{entry.id}.html", basis):
        return True
    if entry.progress(config.schedule.runner_for(entry)).missing:
        return False
    if not is_current(sample := sample_file(config, entry.id), sample_basis(config, entry)):
        sample.unlink(missing_ok=True)
    print(f"Running the notebook {entry.id}", flush=True)
    renew(basis)
    try:
        notebook_job.run(config, entry.id, list(config.entries))
    except InputError as error:
        print(error, file=sys.stderr)
        return False
    return True
