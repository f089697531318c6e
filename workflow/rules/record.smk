# The record: the sample that checks it, and the steps that renew it. See docs/record.md.
RENEWAL = RESULTS / "renewal"


rule sample:
    input:
        trigger=lambda wildcards: unless_current(sample_manifest(CONFIG, wildcards.experiment)),
    output:
        CONFIG.sample_file("{experiment}"),
    log:
        LOGS / "{experiment}.sample.log",
    params:
        settings=lambda wildcards: json.dumps(CONFIG.sample_settings()),
    priority: 1  # A notebook waits for it.
    resources:
        mem_mb=experiment_memory,
        runtime=minutes(10 + CONFIG.settings.sample),
    message:
        "Sample of the recorded trials of {wildcards.experiment}"
    shell:
        job("sample", "{wildcards.experiment}")


rule record_draft:
    input:
        config=lambda wildcards: ENTRIES[wildcards.experiment].files,
        sources=SOURCES,
    output:
        draft=temp(RENEWAL / "{experiment}.csv.xz"),
    log:
        LOGS / "{experiment}.record-draft.log",
    params:
        settings=run_settings,
    priority: 1
    resources:
        mem_mb=experiment_memory,
        runtime=minutes(30 + CONFIG.settings.sample),
    message:
        "Finding the recorded trials of {wildcards.experiment} that still hold"
    shell:
        job("record", "draft {wildcards.experiment} {output.draft:q}")


rule record_trials:
    input:
        draft=rules.record_draft.output.draft,
    output:
        temp(touch(RENEWAL / "{experiment}" / "{shard}.done")),
    log:
        LOGS / "{experiment}.record-{shard}.log",
    params:
        settings=run_settings,
    resources:
        mem_mb=experiment_memory,
        runtime=minutes(60),
    message:
        "New trials of {wildcards.experiment}, shard {wildcards.shard}"
    shell:
        job("record", "shard {wildcards.experiment} {input.draft:q} {wildcards.shard}")


# The record's file is no declared output, since Snakemake would delete it before the job.
rule record_file:
    input:
        draft=rules.record_draft.output.draft,
        shards=lambda wildcards: expand(
            rules.record_trials.output, experiment=wildcards.experiment, shard=paper_shards(CONFIG, wildcards.experiment)
        ),
    output:
        temp(touch(RENEWAL / "{experiment}.done")),
    log:
        LOGS / "{experiment}.record.log",
    params:
        settings=run_settings,
    priority: 2  # so that a finished experiment can be committed while the others go on
    resources:
        mem_mb=experiment_memory,
        runtime=minutes(120),
    message:
        "Writing the record of {wildcards.experiment}"
    shell:
        job("record", "file {wildcards.experiment} {input.draft:q}")


rule record:
    input:
        expand(rules.record_file.output, experiment=ENTRIES),
