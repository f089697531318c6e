"""The article: a few pages on what a run has found, from the same values as its report."""

import re
from typing import Any

from lrrepro.experiment.estimate import format_estimate, format_interval, format_number
from lrrepro.replication.report.findings import PaperPart
from lrrepro.replication.report.render import conclusion_in_words, numbers_in_words, typeset

_TOLD = "holds", "differs", "misprint", "omitted"  # kinds of finding
_MOST_CLAIMS = 8  # that stand in for written findings
_TALLEST_FIGURE = 0.62  # over the width of the text
_WIDEST_FIGURE = 690  # points, which fill that width. A narrower one is shrunk alike, to get the same letters.
_LESSER_SCALES = {
    "quick": "This run has the quick scale, with only a few trials.",
    "standard": "This run has the standard scale, with fewer points and trials than the papers.",
}


def article(report: dict[str, Any]) -> bytes:
    """`report` has the values of the report's template. Our own further experiments stay out, unless they are all."""
    parts = list(report["papers"].values())
    board = report["scoreboard"]
    return typeset(
        "article.typ",
        front=report["front"].model_dump(),
        scale=report["settings"].scale,
        overall=report["overall"],
        conclusions=_conclusions(board),
        notices=_notices(report, parts),
        has_pilot=report["has_pilot"],
        recurrence=report["recurrence"].sentence,
        provenance=_provenance(report),
        is_revised=any(row["revised"] for row in board),
        scoreboard=[
            {key: row[key] for key in ("paper", "result", "verdict")}
            | {"subject": row["subject"].removeprefix(f"{row['result']}: ")}
            | {"conclusion": conclusion_in_words(row), "numbers": numbers_in_words(row), "mark": " †" * row["revised"]}
            for row in board
        ],
        papers=list(map(_paper, [part for part in parts if not part.about.is_own_work] or parts)),
    )


def _conclusions(board: list[dict[str, Any]]) -> str:
    holding = [row for row in board if row["conclusion"] == "holds"]
    if len(board) < 2:
        return ""
    by_reading = sum(bool(row["readings"]) for row in holding)
    which = f", in {by_reading} of them under only some readings of the paper" if by_reading else ""
    differing = sum(row["numbers"] == "differ" for row in board)
    return f"The conclusion holds in {len(holding)}{which}. In {differing}, some published numbers differ from ours."


def _notices(report: dict[str, Any], parts: list[PaperPart]) -> list[str]:
    """List what a reader must know before trusting the verdicts."""
    notices = [_LESSER_SCALES.get(report["settings"].scale, "")]
    if report["settings"].only:
        notices.append("It covers only some of the experiments.")
    if changed := [section.entry.id for part in parts for section in part.sections if section.entry.changes]:
        notices.append(f"The set-up of {', '.join(changed)} was changed, so it gives no verdict there.")
    if report["moved"]:
        notices.append("The present code does not give some of the recorded trials.")
    return list(filter(None, notices))


def _provenance(report: dict[str, Any]) -> str:
    run, source = report["run"], report["source"]
    scale = report["settings"].grid_scale
    seeds = " and ".join(map(str, report["seeds"]))
    sentences = [
        f"This run has the {scale} scale and the seed {seeds}.",
        f"Its {run['trials']:,} trials took {run['cpu_minutes']:.1f} minutes of CPU time.",
        *([source.where_from, source.recomputed] if source.recorded else []),
        f"The article was made by lrrepro {run['versions']['lrrepro']} (commit {run['commit']}).",
    ]
    return " ".join(sentences)


def _paper(part: PaperPart) -> dict[str, Any]:
    """The main figure is the one that the paper's file names, or else the first that has a verdict."""
    main = min(part.sections, key=lambda section: (section.entry.id != part.about.main_figure, not section.results))
    exhibit = main.exhibits[0]
    width, height = map(float, re.findall(r'viewBox="0 0 ([\d.]+) ([\d.]+)"', exhibit.wide)[0])
    groups = {group.kind: group for group in part.findings.groups}
    told = [
        {"heading": groups[kind].heading, "items": [text for text, _ in groups[kind].items]}
        for kind in _TOLD
        if kind in groups
    ]
    if "differs" not in groups and (claims := _claims(part, "differs")):
        told.append({"heading": "The claims that differ", "items": claims})
    if not (groups or part.findings.left_out) and (claims := _claims(part, "reproduced")):
        told.append({"heading": "The claims that we reproduce", "items": claims})
    findings = [f"{row['finding']} {row['readings']} {row['caveat']}" for row in main.results]
    return part.about.model_dump(include={"name", "question", "summary", "terms"}) | {
        "citation": part.about.citation or part.about.name,
        "svg": exhibit.wide,
        "width": min(_TALLEST_FIGURE * width / height, width / _WIDEST_FIGURE, 1),
        "figure_title": main.entry.experiment.title,
        "caption": f"{main.entry.about} {exhibit.caption}",
        "says": main.entry.experiment.says,
        "finding": " ".join(findings or [main.conclusion]),
        "groups": told,
        "left_out": part.findings.left_out,
    }


def _claims(part: PaperPart, verdict: str) -> list[str]:
    items = [
        f"{section.entry.experiment.title}. "
        * (len(part.sections) > 1)
        + f"{claim.text}: we get {format_estimate(claim.ours, claim.low, claim.high)} "
        f"({format_interval(claim.low, claim.high)}), and accept {_accepted(claim)}. {claim.cause}"
        for section in part.sections
        for claim in section.claims.query(f"kind == 'paper' and verdict == '{verdict}'").itertuples()
    ]
    more = [f"The report has {len(items) - _MOST_CLAIMS} more."] if len(items) > _MOST_CLAIMS else []
    return [*items[:_MOST_CLAIMS], *more]


def _accepted(claim: Any) -> str:
    is_around_a_value = claim.tolerance.startswith(("±", "exact"))
    return f"{format_number(claim.published)} {claim.tolerance}" if is_around_a_value else claim.tolerance
