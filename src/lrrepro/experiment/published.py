"""What the papers and their authors published: curves, and claims with tolerances."""

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from lrrepro.experiment.schema import NonNegative, Pair, Some, Strict
from lrrepro.linalg.arrays import Array

Source = Literal["printed", "authors' data", "read from figure", "statement", "derived"]
Kind = Literal["paper", "follow-up", "baseline", "ours"]


class Tolerance(Strict):
    """`absolute` and `relative` lie around the published value; if both are given, the wider one holds."""

    absolute: NonNegative | None = None
    relative: NonNegative | None = None
    between: Pair | None = None
    above: float | None = None
    below: float | None = None
    at_least: float | None = None
    at_most: float | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if len(self.model_fields_set) != 1 and self.model_fields_set != {"absolute", "relative"}:
            raise ValueError(f"give exactly one of {', '.join(type(self).model_fields)}")
        return self


class Claim(Strict):
    """docs/method.md explains the kinds. `revised` gives the reason if the claim changed after the freeze."""

    text: str
    kind: Kind = "paper"
    revised: str = ""
    published: float | None = None
    source: Source
    tolerance: Tolerance
    timing: bool = False  # It depends on the machine, so the trials behind it are recorded together.

    @model_validator(mode="after")
    def _has_a_centre(self) -> Self:
        if self.published is None and self.tolerance.model_fields_set & {"absolute", "relative"}:
            raise ValueError("an absolute or relative tolerance needs a published value")
        return self

    @property
    def limits(self) -> tuple[float, float]:
        low, high, _ = self._accepted()
        return low, high

    @property
    def tolerance_text(self) -> str:
        _, _, text = self._accepted()
        return text

    def _accepted(self) -> tuple[float, float, str]:
        """The least and the greatest value that we accept, and that range in words."""
        allowed = self.tolerance
        if allowed.between is not None:
            low, high = allowed.between
            return low, high, f"{low:g} to {high:g}"
        if allowed.above is not None:
            return math.nextafter(allowed.above, math.inf), math.inf, f"> {allowed.above:g}"
        if allowed.below is not None:
            return -math.inf, math.nextafter(allowed.below, -math.inf), f"< {allowed.below:g}"
        if allowed.at_least is not None:
            return allowed.at_least, math.inf, f"≥ {allowed.at_least:g}"
        if allowed.at_most is not None:
            return -math.inf, allowed.at_most, f"≤ {allowed.at_most:g}"
        assert self.published is not None
        absolute = allowed.absolute or 0.0
        relative = allowed.relative or 0.0
        margin = max(absolute, relative * abs(self.published))
        text = f"± {absolute:g}" if margin == absolute else f"± {relative:.0%}"
        return self.published - margin, self.published + margin, text if margin else "exact"


class Curve(Strict):
    panel: str = ""
    series: str
    source: Source
    x: list[float]
    y: list[float]
    lower_quartile: list[float] | None = None
    upper_quartile: list[float] | None = None

    @model_validator(mode="after")
    def _has_equal_lengths(self) -> Self:
        if any(len(values) != len(self.x) for values in (self.y, self.lower_quartile, self.upper_quartile) if values):
            raise ValueError("x, y and the quartiles must be equally long")
        return self

    def at(self, x: Array) -> Array:
        values = dict(zip(self.x, self.y, strict=True))
        return np.array([values[point] for point in x])


class NumberedResult(Strict):
    """A figure, table or theorem, with the claims that test its `conclusion` and its `numbers`.

    subject: the question that it answers. Every run prints this and the caveat, so they state no result.
    conclusion: a list of claims, or one list for each reading of the paper, under a clause that can follow "if".
    caveat: what we had to choose, and what we could not compare.
    revised: the reason, if it got other claims after the freeze.
    """

    subject: str = ""
    conclusion: Some[str] | Annotated[dict[str, Some[str]], Field(min_length=1)]
    numbers: list[str] = Field(default_factory=list)
    caveat: str = ""
    revised: str = ""

    @property
    def readings(self) -> dict[str, list[str]]:
        return self.conclusion if isinstance(self.conclusion, dict) else {"": self.conclusion}

    @property
    def conclusion_claims(self) -> list[str]:
        return list(dict.fromkeys(name for names in self.readings.values() for name in names))

    @property
    def claims(self) -> list[str]:
        return [*self.conclusion_claims, *self.numbers]


class Published(Strict):
    """One experiment's values. `origin` tells the reader where they come from, or that there are none.

    `revised` gives the reason if its grid, its trials or its curves changed after the freeze, or a claim was dropped.
    """

    origin: str = ""
    revised: str = ""
    curves: list[Curve] = Field(default_factory=list)
    claims: dict[str, Claim] = Field(default_factory=dict)
    results: dict[str, NumberedResult] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _counts_only_the_papers_claims(self) -> Self:
        papers = {name for name, claim in self.claims.items() if claim.kind == "paper"}
        for title, result in self.results.items():
            if others := set(result.claims) - papers:
                raise ValueError(f"{title} names {', '.join(sorted(others))}, which is no claim of the kind paper")
        return self

    def printed(self, claim: str) -> float | None:
        """The claim's published value, or None if a user's copy of the file lacks the claim."""
        return self.claims[claim].published if claim in self.claims else None

    def curve(self, series: str, panel: str = "") -> Curve | None:
        return next((curve for curve in self.curves if (curve.panel, curve.series) == (panel, series)), None)


class Paper(Strict):
    """`question` is a sentence for the report's first screen. `summary` and `terms` open the paper's part.

    A group of experiments that `is_own_work` replicates no publication. `main_figure` names the experiment that
    stands for the paper in the article.
    """

    name: str
    citation: str = ""
    is_own_work: bool = False
    question: str = ""
    summary: str = ""
    main_figure: str = ""
    terms: dict[str, str] = Field(default_factory=dict)

    @property
    def short_name(self) -> str:
        """The method alone, of a name in the form "authors: method"."""
        return self.name.rpartition(": ")[2]
