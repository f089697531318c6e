"""Why SGMCA recovers nothing at low density: a single run of its ALM fails there even if no entry is corrupted."""

from collections.abc import Iterator

import pandas as pd

from lrrepro.experiment import Analysis, Batch, Call, Figure, Line, Panel, Plot, Printed, along, intervals, split
from lrrepro.papers.sgmca.against_aop.series import LOSS_ENDS_AT, PAPER_WEIGHT, AgainstAopSetup
from lrrepro.papers.sgmca.boundaries import rough_seconds
from lrrepro.papers.sgmca.methods import draw_corrupted, run_alm
from lrrepro.papers.sgmca.wording import DENSITY_AXIS
from lrrepro.papers.shared.scoring import RECOVERED

_PUBLISHED_GROWTH = "ALM"
_SLOW_GROWTH = "ALM, slow growth"
SERIES = _PUBLISHED_GROWTH, _SLOW_GROWTH
_PANEL = "Without errors"
_HALF = 0.5


def batches(setup: AgainstAopSetup) -> Iterator[Batch]:
    if (grid := setup.without_errors) is None:
        return
    alm = Call(run_alm, rank=setup.r, lam=PAPER_WEIGHT, shrink=False)
    for series, method in zip(SERIES, (alm, alm.replacing(growth=grid.slow_growth)), strict=True):
        for density in grid.densities:
            problem = Call(draw_corrupted, n=setup.n, r=setup.r, density=density, error_rate=0.0, errors="uniform")
            seconds = rough_seconds(method, setup.n, setup.r, density)
            yield Batch(problem, method, grid.trials, seconds, {"series": series})


def judge(found: Analysis, trials: pd.DataFrame) -> None:
    for series, runs in split(trials, "series"):
        densities, errors = along(runs, "density")
        rates = [
            found.plot(series, density, intervals.rate(sample < RECOVERED), panel=_PANEL)
            for density, sample in zip(densities, errors, strict=True)
        ]
        if series == _PUBLISHED_GROWTH:
            found.claim("cliff", intervals.crossing(densities, rates, _HALF))
        else:
            found.claim("no_cliff_slow_growth", rates[0].noting(f"That density is {densities[0]:g}."))


def figure() -> Figure:
    end_of_loss = Printed("Paper: SGMCA loses up to here", [LOSS_ENDS_AT] * 2, [0, 1], "line")
    axes = Panel("", DENSITY_AXIS, "share of trials that succeed")
    return Figure(
        f"No entry is corrupted here, and ALM runs once with λ = {PAPER_WEIGHT}. Its penalty μ grows at every "
        "iteration, and the estimate stops moving once μ is large. One variant slows that growth.",
        [Plot(axes, [Line(series, _PANEL) for series in SERIES], [end_of_loss])],
        name="cliff",
        question="Why does SGMCA recover nothing at the lowest densities?",
        needs=_SLOW_GROWTH,
    )
