"""Findings in words, in which {experiment.claim} stands for our value."""

import re
from typing import Any, Literal

from pydantic import Field

from lrrepro.claims.numbers import format_number
from lrrepro.schema import Strict

_CLAIM_IN_TEXT = re.compile(r"\{(\w+\.[\w.]+)\}")


class Finding(Strict):
    """An item of config/findings.yaml."""

    kind: Literal["holds", "differs", "misprint", "omitted", "beyond"]
    text: str
    rests_on: list[str] = Field(default_factory=list)

    @property
    def claims(self) -> list[str]:
        return [*claims_in(self.text), *self.rests_on]


def claims_in(text: str) -> list[str]:
    return _CLAIM_IN_TEXT.findall(text)


def with_values(text: str, values: Any) -> str:
    return _CLAIM_IN_TEXT.sub(lambda match: format_number(values[match[1]]), text)
