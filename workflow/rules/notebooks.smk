rule notebook:
    input:
        notebook=lambda wildcards: CONFIG.notebook(ENTRIES[wildcards.experiment]),
        shards=lambda wildcards: shard_markers(wildcards.experiment),
        sample=rules.sample.output if CONFIG.is_recorded else [],
        config=lambda wildcards: ENTRIES[wildcards.experiment].files,
        sources=SOURCES,
        trigger=lambda wildcards: unless_current(experiment_manifest(CONFIG, ENTRIES[wildcards.experiment])),
    output:
        page=RESULTS / "notebooks" / "{experiment}.html",
        figure=RESULTS / "figures" / "{experiment}.svg",
        curves=RESULTS / "curves" / "{experiment}.csv",
        summary=RESULTS / "summaries" / "{experiment}.json",
    log:
        text=LOGS / "{experiment}.log",
        # As a log, the executed notebook survives a failure, with its traceback.
        executed=RESULTS / "notebooks" / "{experiment}.ipynb",
    params:
        settings=settings(),
        following=lambda wildcards: CONFIG.after(ENTRIES[wildcards.experiment]),
    resources:
        mem_mb=lambda wildcards: memory(1000),
        runtime=minutes(15),
    message:
        "Notebook {wildcards.experiment}"
    shell:
        '"$LRREPRO_PYTHON" -P -m lrrepro.replication.workflow notebook {params.settings:q} {wildcards.experiment} {params.following}'
        " 2>&1 | tee {log.text:q} >&2"
