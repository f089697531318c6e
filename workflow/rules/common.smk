# The checked config, and the functions that the rules share.
import sys

# Snakemake puts the Snakefile's folder first, where a user's random.py would stand in for the standard module.
sys.path[:] = [entry for entry in sys.path if entry != str(workflow.basedir)]

import json
import tempfile
import time
from functools import cache
from pathlib import Path

from lrrepro.replication.run.environment import KEEP_MEMORY, prepare_for_workflow

prepare_for_workflow()  # Numba reads its settings when it is imported.

from lrrepro.replication.config.project import BASES
from lrrepro.replication.record.renewal import renewal_config
from lrrepro.replication.record.examination import sample_file
from lrrepro.replication.run import hooks
from lrrepro.replication.run.basis import all_bases, notebook_basis, report_basis, sample_basis
from lrrepro.replication.run.snakemake_gaps import runs_locally

CONFIG = hooks.before_planning(config, workflow)
ENTRIES = CONFIG.entries
RESULTS = CONFIG.results
LOGS = RESULTS / "logs"
# On a cluster, two more Snakemake processes live inside each job's memory.
WRAPPER_MB = 0 if runs_locally(workflow) else 400
DRAWING_MB = 1000 + WRAPPER_MB
KEEPING_MEMORY = " ".join(f"{name}={value}" for name, value in KEEP_MEMORY.items())


wildcard_constraints:
    experiment=r"\w+",
    shard=r"[\w-]+",
    started=r"\d+",


def job(name, arguments="", variables=""):
    # The shell command for one of the jobs in lrrepro/replication/run/jobs.py.
    program = '"$LRREPRO_PYTHON" -P -m lrrepro.replication.run'
    return " ".join([variables, program, name, "{params.settings:q}", arguments, "2>&1 | tee {log[0]:q} >&2"])


def run_settings(wildcards):
    return json.dumps(CONFIG.job_settings())


def experiment_settings(wildcards):
    return json.dumps(CONFIG.job_settings(ENTRIES[wildcards.experiment]))


def shard_settings(wildcards):
    # Runs with different folders of results share their shards.
    settings = CONFIG.job_settings(ENTRIES[wildcards.experiment])
    return json.dumps({key: value for key, value in settings.items() if key != "results"})


def experiment_memory(wildcards):
    return ENTRIES[wildcards.experiment].mem_mb + WRAPPER_MB


def minutes(first):
    # A job that runs out of time gets more when it is tried again.
    return lambda wildcards, attempt: attempt * first


def shard_seconds(wildcards):
    return CONFIG.schedule.seconds(ENTRIES[wildcards.experiment], wildcards.shard)


def shard_markers(experiment):
    return [CONFIG.schedule.marker(experiment, shard) for shard in CONFIG.schedule.shards(ENTRIES[experiment])]


def everything(wildcards):
    # Snakemake remakes a missing file only if it is asked for, so the targets ask for more than the report.
    markers = [marker for experiment in ENTRIES for marker in shard_markers(experiment)]
    results = [*expand(rules.notebook.output, experiment=ENTRIES), *rules.report.output]
    return [*markers, *(samples(wildcards) if CONFIG.is_recorded else []), *results]


def samples(wildcards):
    return [sample_file(CONFIG, name) for name in ENTRIES]


def optional_results():
    # Only a notebook knows which follow-ups it draws, so no rule can promise them. But they are to be deleted too.
    patterns = "figures/*.*.svg", "figures/*.pdf", "curves/*.figure.csv", "tables/*.tex", "comparisons.*", "article.pdf"
    is_deleting = "--delete-all-output" in sys.argv
    return [path for pattern in patterns for path in RESULTS.glob(pattern)] if is_deleting else []


@cache
def renewing(experiment):
    return renewal_config(CONFIG, experiment)


def renewal_settings(wildcards):
    return json.dumps(renewing(wildcards.experiment).job_settings())


def renewal_shards(wildcards):
    paper_scale = renewing(wildcards.experiment)
    shards = paper_scale.schedule.shards(paper_scale.entry(wildcards.experiment))
    return expand(rules.record_trials.output, shard=shards, **wildcards)
