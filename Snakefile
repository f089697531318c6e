# config -> shards of trials -> trial store -> notebooks -> report. See docs/architecture.md.
#
# `snakemake --lint` asks for a conda environment or a container for each rule. That does not apply here: this file
# imports lrrepro to name the trials, so every job must run in the very environment that runs Snakemake.
# environment.yml and constraints.txt define it.
from snakemake.utils import min_version

min_version("9.17")


include: "workflow/rules/common.smk"
include: "workflow/rules/trials.smk"
include: "workflow/rules/record.smk"
include: "workflow/rules/notebooks.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        everything,


onstart:
    hooks.before_jobs(CONFIG, workflow)


onsuccess:
    hooks.after_success(CONFIG)
