rule notebook:
    input:
        notebook=lambda wildcards: list(filter(Path.exists, [CONFIG.notebook(ENTRIES[wildcards.experiment])])),
        shards=lambda wildcards: shard_markers(wildcards.experiment),
        sample=rules.sample.output if CONFIG.is_recorded else [],
        config=lambda wildcards: ENTRIES[wildcards.experiment].files,
        sources=SOURCES,
        trigger=lambda wildcards: unless_current(experiment_manifest(CONFIG, ENTRIES[wildcards.experiment])),
    output:
        page=RESULTS / "notebooks" / "{experiment}.html",
        figure=report(RESULTS / "figures" / "{experiment}.svg", category="Figures"),
        curves=RESULTS / "curves" / "{experiment}.csv",
        published=RESULTS / "curves" / "{experiment}.published.csv",
        trials=RESULTS / "trials" / "{experiment}.csv",
        summary=RESULTS / "summaries" / "{experiment}.json",
        exhibits=RESULTS / "summaries" / "{experiment}.figures.json",
        traces=RESULTS / "summaries" / "{experiment}.traces.json",
    log:
        text=LOGS / "{experiment}.log",
        # As a log, the executed notebook survives a failure, with its traceback.
        executed=RESULTS / "notebooks" / "{experiment}.ipynb",
    params:
        settings=experiment_settings,
        following=lambda wildcards: CONFIG.after(ENTRIES[wildcards.experiment]),
    resources:
        mem_mb=DRAWING_MB,
        runtime=minutes(15),
    message:
        "Notebook {wildcards.experiment}"
    shell:
        job("notebook", "{wildcards.experiment} {params.following}")
