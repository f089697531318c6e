rule report:
    input:
        expand(rules.notebook.output, experiment=ENTRIES),
        config=CONFIG.report_files,
        trigger=lambda wildcards: unless_current(report_manifest(CONFIG)),
    output:
        page=RESULTS / "report.html",
        scoreboard=RESULTS / "scoreboard.csv",
        claims=RESULTS / "claims.csv",
        findings=RESULTS / "findings.md",
        verdicts=RESULTS / "verdicts.md",
    log:
        LOGS / "report.log",
    params:
        settings=settings(),
    resources:
        mem_mb=lambda wildcards: memory(1000),
        runtime=minutes(10),
    message:
        "Report"
    shell:
        '"$LRREPRO_PYTHON" -P -m lrrepro.replication.workflow report {params.settings:q} 2>&1 | tee {log:q} >&2'


# The accuracy gate. It has no output, so it runs whenever it is asked for.
rule check:
    input:
        whole_record,
        everything,
        samples,
    log:
        LOGS / "check.log",
    params:
        settings=settings(),
    resources:
        mem_mb=lambda wildcards: memory(1000),
        runtime=minutes(10),
    message:
        "Accuracy gate"
    shell:
        '"$LRREPRO_PYTHON" -P -m lrrepro.replication.workflow check {params.settings:q} 2>&1 | tee {log:q} >&2'
