"""How far SGMCA's boundary lies above AOP's. A lead is the difference of two error rates, and a gain is relative."""

from itertools import product

import numpy as np
import pandas as pd

from lrrepro.experiment import Estimate, intervals
from lrrepro.linalg.arrays import Array
from lrrepro.papers.sgmca.against_aop.series import AOP, SGMCA
from lrrepro.papers.sgmca.boundaries import Boundaries, boundaries_of_a_curve, percent

_FEWEST_DENSITIES = 5  # Fewer points do not stand for the whole curve.
_LEAST_RATE = 1e-9  # It keeps a ratio finite where AOP recovers nothing.


class LeadsOverAop(Boundaries):
    """The boundaries go by series and density. `halfway` has the error rates at which half of AOP's trials succeed."""

    def __init__(self, trials: pd.DataFrame, densities: list[float]) -> None:
        super().__init__(trials, "series", "density")
        self.densities = sorted(densities)
        self.is_whole = len(densities) >= _FEWEST_DENSITIES
        self.aop_recovers_at = [density for density in self.densities if self.recovers((AOP, density))]
        self.halfway = boundaries_of_a_curve({at: self.runs[AOP, at] for at in self.aop_recovers_at}, rate=0.5)

    def densities_of(self, series: str) -> list[float]:
        return [density for density in self.densities if (series, density) in self.draws]

    def lead(self, series: str, density: float, rival: str = AOP) -> Estimate:
        ours, theirs = (series, density), (rival, density)
        return self.estimate(self[ours] - self[theirs], ours, theirs)

    def leads(self, series: str) -> dict[float, Estimate]:
        return {density: self.lead(series, density) for density in self.densities_of(series)}

    def ratios(self, series: str, density: float, *, halfway: bool = False) -> Array:
        rival = self.halfway[density] if halfway else self[AOP, density]
        return self[series, density] / np.maximum(rival, _LEAST_RATE)

    def gain(self, density: float) -> Estimate:
        return self.estimate(self.ratios(SGMCA, density) - 1, (SGMCA, density), (AOP, density))

    def mean_percent(self, draws: dict[float, Array]) -> Estimate:
        """Average a gain or a lead of SGMCA over some densities, draw by draw."""
        mean = self.estimate(np.mean(list(draws.values()), axis=0), *product((SGMCA, AOP), draws))
        return percent(mean).unless_partial(self.is_whole)

    def percent_within(self, curve: dict[float, Estimate], *limits: float) -> Estimate:
        """Measure how much of a curve's length lies above a limit, or between two."""
        share = intervals.share_within(list(curve), list(curve.values()), *limits)
        return percent(share).unless_partial(self.is_whole)
