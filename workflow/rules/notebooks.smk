# Each result has a basis among its inputs, which is named by a hash of all else that the result is made from. This rule
# makes the missing ones. Its input is newer than any result, so Snakemake finds those stale whatever it remembers.
NOW = tempfile.NamedTemporaryFile()


rule basis:
    input:
        NOW.name,
    wildcard_constraints:
        checksum="|".join(basis.name for basis in all_bases(CONFIG) if not basis.exists()) or "none",
    output:
        RESULTS / BASES / "{result}" / "{checksum}",
    log:
        RESULTS / BASES / "{result}" / "{checksum}.log",
    params:
        folder=lambda wildcards, output: Path(output[0]).parent,
    localrule: True
    message:
        "Noting what {wildcards.result} is made from"
    shell:
        "rm -f -- {params.folder:q}/* && touch -- {output:q}"


rule notebook:
    input:
        basis=lambda wildcards: notebook_basis(CONFIG, ENTRIES[wildcards.experiment]),
        shards=lambda wildcards: shard_markers(wildcards.experiment),
        sample=rules.sample.output if CONFIG.is_recorded else [],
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
        in_run=list(ENTRIES),
    resources:
        mem_mb=DRAWING_MB,
        runtime=minutes(15),
    message:
        "Notebook {wildcards.experiment}"
    shell:
        job("notebook", "{wildcards.experiment} {params.in_run}")
