"""The findings in words, with this run's numbers in them."""

import re
from dataclasses import dataclass

import pandas as pd

from lrrepro.report.numbers import format_number
from lrrepro.study.config import CLAIM_IN_TEXT, Config

HEADINGS = {
    "holds": "What holds",
    "differs": "What we could not reproduce",
    "misprint": "Misprints",
    "omitted": "What a reimplementer needs",
    "beyond": "Beyond the paper",
}


@dataclass(frozen=True)
class Statement:
    """`doubt` is empty if this run reaches the recorded verdict of every claim that the statement rests on."""

    text: str
    doubt: str
    experiments: list[str]


def statements(config: Config, claims: pd.DataFrame) -> dict[str, dict[str, list[Statement]]]:
    """By paper and heading. A finding that needs an experiment outside this run is left out."""
    rows = claims.set_index("claim")
    recorded = {
        f"{entry.id}.{name}": record.verdict
        for entry in config.entries.values()
        for name, record in entry.recorded.items()
    }
    papers: dict[str, dict[str, list[Statement]]] = {}
    for paper, findings in config.findings.items():
        for kind, heading in HEADINGS.items():
            for finding in (f for f in findings if f.kind == kind and set(f.claims) <= set(rows.index)):
                changed = {rows.verdict[name] for name in finding.claims if rows.verdict[name] != recorded.get(name)}
                doubt = "This run does not settle this." if changed else ""
                if changed - {"inconclusive"}:
                    doubt = "This run departs from the recorded verdicts behind this; see the claims."
                text = re.sub(CLAIM_IN_TEXT, lambda match: format_number(rows.reproduced[match[1]]), finding.text)
                experiments = list(dict.fromkeys(rows.experiment[name] for name in finding.claims))
                papers.setdefault(paper, {}).setdefault(heading, []).append(Statement(text, doubt, experiments))
    return papers
