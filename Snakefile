# config → shards of trials → trial store → notebooks → report. See docs/architecture.md.
from snakemake.utils import min_version

min_version("9.0")


include: "workflow/rules/common.smk"
include: "workflow/rules/trials.smk"
include: "workflow/rules/notebooks.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        everything,


onstart:
    hold_lock()


onsuccess:
    print(closing_words(RESULTS))
