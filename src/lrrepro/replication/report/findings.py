"""The findings in words, with this run's numbers in them."""

from dataclasses import dataclass

import pandas as pd

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.sentences import with_values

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
    papers: dict[str, dict[str, list[Statement]]] = {}
    for paper, findings in config.findings.items():
        for kind, heading in HEADINGS.items():
            for finding in (f for f in findings if f.kind == kind and set(f.claims) <= set(rows.index)):
                behind = rows.loc[finding.claims]
                changed = set(behind.verdict[~behind.as_recorded.astype(bool)])
                doubt = "This run does not settle this." if changed else ""
                if changed - {"inconclusive"}:
                    doubt = "This run departs from the recorded verdicts behind this; see the claims."
                text = with_values(finding.text, rows) + " †" * any(behind.revised)
                statement = Statement(text, doubt, list(dict.fromkeys(behind.experiment)))
                papers.setdefault(paper, {}).setdefault(heading, []).append(statement)
    return papers
