# The record: the sample that checks it, and the steps that renew it. See docs/record.md.
# Each renewal has a folder of its own, so that it never goes on from the files of one that was stopped.
RENEWAL = RESULTS / "renewal" / "{started}" / "{experiment}"
STARTED = time.time_ns()


rule sample:
    input:
        lambda wildcards: sample_basis(CONFIG, ENTRIES[wildcards.experiment]),
    output:
        sample_file(CONFIG, "{experiment}"),
    log:
        LOGS / "{experiment}.sample.log",
    params:
        settings=lambda wildcards: json.dumps(CONFIG.sample_settings()),
    priority: 1  # A notebook waits for it.
    resources:
        mem_mb=experiment_memory,
        runtime=minutes(30 + CONFIG.settings.sample),
    message:
        "Sample of the recorded trials of {wildcards.experiment}"
    shell:
        job("sample", "{wildcards.experiment}")


rule record_kept:
    output:
        RENEWAL / "kept.csv.xz",
    log:
        RENEWAL / "kept.log",
    params:
        settings=renewal_settings,
    priority: 1
    resources:
        mem_mb=experiment_memory,
        runtime=minutes(30 + CONFIG.settings.sample),
    message:
        "Finding the recorded trials of {wildcards.experiment} that still hold"
    shell:
        job("keep", "{wildcards.experiment} {output:q}")


use rule trials as record_trials with:
    input:
        rules.record_kept.output,
    output:
        marker=RENEWAL / "{shard}.done",
    log:
        RENEWAL / "{shard}.log",
    params:
        settings=renewal_settings,
    priority: 0
    resources:
        mem_mb=experiment_memory,
        runtime=minutes(60),


# The record's file is no declared output, since Snakemake would delete it before the job.
rule record_file:
    input:
        kept=rules.record_kept.output,
        shards=renewal_shards,
    output:
        touch(RENEWAL / "exported"),
    log:
        RENEWAL / "export.log",
    params:
        settings=renewal_settings,
    priority: 2  # so that a finished experiment can be committed while the others go on
    resources:
        mem_mb=experiment_memory,
        runtime=minutes(120),
    message:
        "Writing the record of {wildcards.experiment}"
    shell:
        job("export", "{wildcards.experiment} {input.kept:q}")


rule record:
    input:
        expand(rules.record_file.output, started=STARTED, experiment=ENTRIES),
    log:
        LOGS / "record.log",
    params:
        folder=lambda wildcards, input: Path(input[0]).parents[2],
    localrule: True
    shell:
        "cat {params.folder:q}/*/*/export.log > {log:q} && rm -r {params.folder:q}"
