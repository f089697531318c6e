"""lrrepro report: the report of the experiments whose trials have all finished."""

import sys

from lrrepro.errors import InputError
from lrrepro.replication.commands.survey import survey
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.report_page import write_report
from lrrepro.replication.results.manifest import experiment_manifest
from lrrepro.replication.workflow import notebook_job


def report(config: Config) -> None:
    stored = [config.entries[name] for name, found in survey(config) if not found.missing]
    finished = [entry.id for entry in stored if experiment_manifest(config, entry).is_current() or _draw(config, entry)]
    if not finished:
        raise InputError(
            f"no experiment has finished at the {config.settings.scale} scale with the present code and settings; "
            "see `lrrepro status`"
        )
    print(f"{len(finished)} of {len(config.entries)} experiments have finished.")
    print(f"Report: {write_report(config, finished)}")


def _draw(config: Config, entry: ExperimentEntry) -> bool:
    print(f"Running the notebook {entry.id}", flush=True)
    try:
        notebook_job.run(config.job_settings(entry), entry.id, config.after(entry))
    except InputError as error:
        print(error, file=sys.stderr)
        return False
    return True
