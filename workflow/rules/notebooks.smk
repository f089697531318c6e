rule notebook:
    input:
        notebook=lambda wildcards: CONFIG.notebook(ENTRIES[wildcards.experiment]),
        shards=lambda wildcards: shard_markers(wildcards.experiment),
        config=lambda wildcards: CONFIG.files(ENTRIES[wildcards.experiment].paper_id),
        sources=SOURCES,
    output:
        page=RESULTS / "notebooks" / "{experiment}.html",
        figure=RESULTS / "figures" / "{experiment}.svg",
        curves=RESULTS / "curves" / "{experiment}.csv",
        summary=RESULTS / "summaries" / "{experiment}.json",
    log:
        # As a log, the executed notebook survives a failure, with its traceback.
        executed=RESULTS / "notebooks" / "{experiment}.ipynb",
    params:
        settings=settings("results"),
    resources:
        mem_mb=1000,
        runtime=15,
    message:
        "Notebook {wildcards.experiment}"
    shell:
        "{PYTHON:q} -m lrrepro.jobs notebook {params.settings:q} {input.notebook:q} {log.executed:q} {output.page:q}"
