rule report:
    input:
        expand(rules.notebook.output, experiment=ENTRIES),
        findings=CONFIG.findings_file,
    output:
        page=RESULTS / "report.html",
        claims=RESULTS / "claims.csv",
        findings=RESULTS / "findings.md",
        verdicts=RESULTS / "verdicts.md",
    params:
        settings=settings("results", "papers", "only"),
    resources:
        mem_mb=1000,
        runtime=10,
    message:
        "Report"
    shell:
        "{PYTHON:q} -m lrrepro.jobs report {params.settings:q}"


# The accuracy gate. It has no output, so it runs whenever it is asked for.
rule check:
    input:
        everything,
    params:
        settings=settings("results", "papers", "only"),
    resources:
        mem_mb=1000,
        runtime=10,
    message:
        "Accuracy gate"
    shell:
        "{PYTHON:q} -m lrrepro.jobs check {params.settings:q}"
