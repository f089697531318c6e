"""Findings in words, in which {experiment.claim} stands for our value."""

import math
import re
from typing import Literal

import pandas as pd
from pydantic import Field

from lrrepro.experiment.estimate import format_estimate
from lrrepro.experiment.schema import Strict

_CLAIM_IN_TEXT = re.compile(r"\{(\w+\.[\w.]+)\}")


class Sentence(Strict):
    """A written finding. A run prints it only if it reaches the recorded verdicts on the claims behind it."""

    text: str
    rests_on: list[str] = Field(default_factory=list)

    @property
    def claims(self) -> list[str]:
        return [*claims_in(self.text), *self.rests_on]

    def in_run(self, claims: pd.DataFrame) -> str:
        """Fill in a run's values, or return nothing if the run does not bear it out. `claims` is indexed by name."""
        is_borne_out = claims.as_recorded.reindex(self.claims).eq(True).all()
        has_values = is_borne_out and all(math.isfinite(claims.ours[name]) for name in claims_in(self.text))
        return with_values(self.text, claims) if has_values else ""


class Finding(Sentence):
    """An item of the report's findings."""

    kind: Literal["holds", "differs", "misprint", "omitted", "beyond"]


class Front(Strict):
    """The words around the papers in the report."""

    title: str
    introduction: str = ""
    conventions: str = ""
    limits: str = ""  # for the article, as are the references beside the papers' own citations
    references: list[str] = Field(default_factory=list)


def claims_in(text: str) -> list[str]:
    return _CLAIM_IN_TEXT.findall(text)


def with_values(text: str, claims: pd.DataFrame) -> str:
    """Replace each claim's name by its value, with the digits that the tables give it."""
    return _CLAIM_IN_TEXT.sub(lambda match: format_estimate(*claims.loc[match[1], ["ours", "low", "high"]]), text)
