rule report:
    input:
        expand(rules.notebook.output, experiment=ENTRIES),
        basis=lambda wildcards: report_basis(CONFIG),
    output:
        optional_results(),
        page=report(RESULTS / "report.html", category="Verdicts"),
        scoreboard=report(RESULTS / "scoreboard.csv", category="Verdicts"),
        claims=report(RESULTS / "claims.csv", category="Verdicts"),
        findings=RESULTS / "findings.md",
        verdicts=RESULTS / "verdicts.md",
    log:
        LOGS / "report.log",
    params:
        settings=run_settings,
    resources:
        mem_mb=DRAWING_MB,
        runtime=minutes(10),
    message:
        "Report"
    shell:
        job("report")


rule figures_as_pdf:
    input:
        rules.notebook.output,
    output:
        RESULTS / "figures" / "{experiment}.pdf",
    log:
        LOGS / "{experiment}.pdf.log",
    params:
        settings=experiment_settings,
    resources:
        mem_mb=DRAWING_MB,
        runtime=minutes(5),
    message:
        "Figures of {wildcards.experiment} as PDF"
    shell:
        job("pdf", "{wildcards.experiment}")


# The whole run, with each figure also as PDF.
rule pdf:
    input:
        everything,
        expand(rules.figures_as_pdf.output, experiment=ENTRIES),


# The whole run, and an article on it. The job also gives the report its link to the article.
rule article:
    input:
        everything,
    output:
        RESULTS / "article.pdf",
    log:
        LOGS / "article.log",
    params:
        settings=run_settings,
    resources:
        mem_mb=DRAWING_MB,
        runtime=minutes(10),
    message:
        "Article"
    shell:
        job("article")


# The accuracy gate. It has no output, so it runs whenever it is asked for.
rule check:
    input:
        lambda wildcards: hooks.before_gate(CONFIG),
        everything,
        samples,
    log:
        LOGS / "check.log",
    params:
        settings=run_settings,
    resources:
        mem_mb=max(DRAWING_MB, *(entry.mem_mb + WRAPPER_MB for entry in ENTRIES.values())),
        runtime=minutes(30),
    message:
        "Accuracy gate"
    shell:
        job("check")


# Make the results of this recorded run those that the gate expects.
rule accept:
    input:
        everything,
    log:
        LOGS / "accept.log",
    params:
        settings=run_settings,
    localrule: True
    message:
        "Accepting the results of the record"
    shell:
        job("accept")
