# Checks the config before any job starts, and defines what the rules share.
import sys

sys.path[:] = [entry for entry in sys.path if entry != str(workflow.basedir)]  # A user's scripts may lie there.

import json
import math
import os
import time
from pathlib import Path

from lrrepro.support.atomic import write_atomically
from lrrepro.errors import InputError
from lrrepro.replication.workflow.environment import KEEP_MEMORY, prepare_for_workflow

try:
    prepare_for_workflow()
    from lrrepro.replication.workflow.launching import start_server
    from lrrepro.replication.record.gate import require_whole_record
    from lrrepro.replication.record.renewal import paper_shards
    from lrrepro.replication.record.additions import opening_words
    from lrrepro.replication.config.run_config import MORE_TRIALS, config_from
    from lrrepro.replication.workflow.lock import lock_results
    from lrrepro.replication.results.manifest import experiment_manifest, report_manifest, sample_manifest
    from lrrepro.replication.config.project import package_sources
    from lrrepro.replication.results.scoreboard import closing_words
    from lrrepro.replication.trials.packing import pack_if_crowded
    from lrrepro.replication.trials.trial import fingerprint

    # From the command line's own words, since Snakemake's `config` has lost the types of nested values.
    given = workflow.config_settings
    CONFIG = config_from(tuple(given.configfiles), tuple(given.config_args))
    CONFIG.read_all()
    ENTRIES = CONFIG.entries
except InputError as error:
    raise WorkflowError(str(error)) from None

RESULTS = CONFIG.results
LOGS = RESULTS / "logs"
LOCKS = []
SOURCES = package_sources()
# On a cluster, two more Snakemake processes live inside each job's memory.
WRAPPER_MB = 400
DEFAULT_JOBS_PER_SECOND = 100
os.environ.update(LRREPRO_PYTHON=sys.executable)  # As a param, another path to Python would rerun every job.


def settings(*left_out):
    # Given as a function, or Snakemake would take the braces for wildcards.
    def as_json(wildcards):
        values = CONFIG.job_settings(ENTRIES[wildcards.experiment] if wildcards else None)
        return json.dumps({key: value for key, value in values.items() if key not in left_out})

    return as_json


def memory(megabytes):
    return megabytes + (0 if workflow.local_exec else WRAPPER_MB)


def experiment_memory(wildcards):
    return memory(ENTRIES[wildcards.experiment].mem_mb)


def minutes(first):
    # A job that runs out of time gets more when it is tried again.
    return lambda wildcards, attempt: attempt * first


def shard_seconds(wildcards):
    entry = ENTRIES[wildcards.experiment]
    tasks = entry.tasks if wildcards.shard.startswith(MORE_TRIALS) else CONFIG.shards(entry).get(wildcards.shard, [])
    return sum(task.total_seconds for task in tasks)


def earlier_shards(wildcards):
    # Which claims are open is known only after the planned trials.
    if not wildcards.shard.startswith(MORE_TRIALS):
        return []
    planned = CONFIG.own_shards(ENTRIES[wildcards.experiment])
    return [CONFIG.shard_marker(wildcards.experiment, shard) for shard in planned]


def shard_markers(experiment):
    jobs = [*CONFIG.shards(ENTRIES[experiment]), CONFIG.more_trials_job(ENTRIES[experiment])]
    return [CONFIG.shard_marker(experiment, job) for job in jobs if job]


def unless_current(manifest):
    # An input that is newer than the outputs just when their manifest does not match. Snakemake's own memory of
    # settings is lost with .snakemake/, and ignored under --rerun-triggers mtime.
    trigger = Path(".snakemake", "lrrepro", fingerprint([manifest.name, manifest.made_from]))
    current = manifest.is_current()
    if not (current and trigger.exists()):
        write_atomically(trigger, str(time.time_ns()))
    return ancient(trigger) if current else trigger


def hold_lock():
    try:
        LOCKS.append(lock_results(RESULTS))
    except InputError as error:
        raise WorkflowError(str(error)) from None


def speed_up_local_jobs():
    if workflow.local_exec:
        start_server(list(ENTRIES))
        # Under a limit on the rate of jobs, each finished job wakes the scheduler every few seconds for the rest of
        # the run. One machine never reaches the default rate, and Snakemake has no flag to lift it.
        limiter = getattr(workflow.scheduler, "job_rate_limiter", None)
        if limiter and limiter.max_jobs / limiter.timespan >= DEFAULT_JOBS_PER_SECOND:
            workflow.scheduler.job_rate_limiter = None


def tidy_store():
    try:
        pack_if_crowded(CONFIG.runner().store)
    except OSError as error:  # The results are whole, and the trials are where they were.
        logger.warning(f"The trials were not packed: {error}")


def say_additions():
    if "LRREPRO_CONCLUDES" not in os.environ and (words := opening_words(CONFIG)):  # `lrrepro run` has its display.
        print(words, flush=True)


def say_verdicts():
    if not os.environ.pop("LRREPRO_CONCLUDES", None):  # `lrrepro run` says them after its display has ended.
        print(closing_words(CONFIG))


def samples(wildcards):
    return [CONFIG.sample_file(experiment) for experiment in ENTRIES]


def whole_record(wildcards):
    try:
        require_whole_record(CONFIG)
    except InputError as error:
        raise WorkflowError(str(error)) from None
    return []


def everything(wildcards):
    # Snakemake remakes a missing file only if it is asked for, so the targets ask for more than the report.
    markers = [marker for experiment in ENTRIES for marker in shard_markers(experiment)]
    return [*markers, *expand(rules.notebook.output, experiment=ENTRIES), *rules.report.output]


wildcard_constraints:
    experiment=r"\w+",
    shard=r"[\w-]+",
