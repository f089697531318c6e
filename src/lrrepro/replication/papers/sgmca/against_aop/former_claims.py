"""The claims on Figures 4 to 6 that only a user's older copy of config/published names."""

from itertools import product

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.replication.experiment.definition import Analysis
from lrrepro.replication.papers.sgmca.against_aop.leads import LeadsOverAop
from lrrepro.replication.papers.sgmca.against_aop.series import AOP, LOSS_ENDS_AT, SGMCA, AgainstAopSetup, sgmca_series

_JUST_ABOVE_THE_LOSS = 0.2


def state_former_claims(found: Analysis, curves: LeadsOverAop, setup: AgainstAopSetup) -> None:
    """Most are medians over the densities above the printed loss, at which every series was run."""
    if (SGMCA, _JUST_ABOVE_THE_LOSS) in curves.draws:
        found.claim("leads_above", curves.lead(SGMCA, _JUST_ABOVE_THE_LOSS)[0], None)
    densities = [d for d in curves.aop_recovers_at if d > LOSS_ENDS_AT and d not in setup.without_follow_ups]
    if not densities:
        return

    def state_median(name: str, series: str, gains: list[Array]) -> None:
        median = curves.estimate(100 * np.median(gains, axis=0), *product((series, AOP), densities))
        found.claim(name, median.unless_partial(curves.is_whole), None)

    for reading, lam in product(setup.readings, setup.weights):
        series = sgmca_series(reading, lam)
        state_median(f"gain_{reading}_{lam:g}", series, [curves.ratios(series, d) - 1 for d in densities])
    if curves.densities_of(SGMCA):
        state_median("points_truncated_0.02", SGMCA, [curves[SGMCA, d] - curves[AOP, d] for d in densities])
        state_median("gain_halfway", SGMCA, [curves.ratios(SGMCA, d, halfway=True) - 1 for d in densities])
