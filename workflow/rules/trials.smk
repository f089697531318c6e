# The trials go into the store, which is no declared output: a failing job must not lose the finished ones.
rule trials:
    output:
        marker=CONFIG.schedule.marker("{experiment}", "{shard}"),
    log:
        LOGS / "{experiment}.{shard}.log",
    params:
        settings=shard_settings,
    priority: shard_seconds  # The longest start first.
    resources:
        mem_mb=experiment_memory,
        # Minutes, with room for a slow node. A job that runs out keeps its trials, and a retry goes on from them.
        runtime=lambda wildcards, attempt: attempt * (20 + round(shard_seconds(wildcards) / 10)),
    message:
        "Trials of {wildcards.experiment}, shard {wildcards.shard}"
    shell:
        job("shard", "{wildcards.experiment} {wildcards.shard} {output.marker:q} {input:q}", variables=KEEPING_MEMORY)
