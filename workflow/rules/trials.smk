# The trials go into the store, which is no declared output: a failing job must not lose the finished ones.
rule trials:
    output:
        marker=SHARDS / "{experiment}" / "{shard}.done",
    log:
        RESULTS / "logs" / "{experiment}.{shard}.log",
    params:
        settings=settings(),
    resources:
        mem_mb=lambda wildcards: ENTRIES[wildcards.experiment].setup.mem_mb,
    message:
        "Trials of {wildcards.experiment}, shard {wildcards.shard}"
    shell:
        # The settings make glibc keep freed memory, since fetching large arrays afresh can take longer than using them.
        "MALLOC_MMAP_MAX_=0 MALLOC_TRIM_THRESHOLD_=4000000000"
        " {PYTHON:q} -m lrrepro.cli shard {params.settings:q} {wildcards.experiment} {wildcards.shard}"
        " {output.marker:q} 2> {log:q}"
