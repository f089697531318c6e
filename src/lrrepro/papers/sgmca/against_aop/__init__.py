"""What Figures 4 to 6 share: SGMCA with a fixed rank against adaptive outlier pursuit (AOP)."""

from collections.abc import Iterator

from lrrepro.experiment import Experiment, SolverSlot, Work
from lrrepro.papers.sgmca.against_aop import cliff
from lrrepro.papers.sgmca.against_aop.drawing import figures
from lrrepro.papers.sgmca.against_aop.judging import analyse
from lrrepro.papers.sgmca.against_aop.series import AOP, SGMCA, AgainstAopSetup, searches
from lrrepro.papers.sgmca.wording import FIXED_RANK, GROWTH, INNER_ALM, SEARCH, SHARED_STEEPNESS, STOPPING


def plan(setup: AgainstAopSetup) -> Iterator[Work]:
    yield from searches(setup)
    yield from cliff.batches(setup)


def experiment(figure: int, rank: int) -> Experiment[AgainstAopSetup]:
    return Experiment(
        title=f"Figure {figure}: SGMCA against outlier pursuit at rank {rank}",
        says=f"At rank {rank}, SGMCA survives more corrupted entries than adaptive outlier pursuit (AOP) in most "
        "cases, and mostly 15 to 25% more. That is so although AOP is told how many entries are corrupted, and SGMCA "
        "is not.",
        about=lambda setup: (
            f"We see a share of the entries of a {setup.n} × {setup.n} matrix of rank {setup.r}. A corrupted entry "
            "takes any value in the range of the clean ones. Both solvers know the rank. SGMCA's weight λ sets how "
            "costly it is to call an entry corrupted."
        ),
        setup=AgainstAopSetup,
        plan=plan,
        analyse=analyse,
        figures=figures,
        slots=[SolverSlot("entries", AOP, corrupted=True)],
        rivals={SGMCA: "told the rank", AOP: "told the rank"},
        departures=(
            SEARCH,
            SHARED_STEEPNESS,
            FIXED_RANK,
            GROWTH,
            "The paper does not say whether its 15 to 25% is a ratio or a difference in percentage points. We judge "
            "the ratio, and the difference as a follow-up. We judge it along the whole curve, and as a mean over "
            "the densities from 0.5, where the searches are longer.",
            "We read the paper's most cases as more than half of the range of our densities, with straight lines "
            "between the points. The paper's curve of AOP is shorter than SGMCA's, so its range may be another.",
            "What the paper calls RTRMC is the adaptive outlier pursuit (AOP) of Yan, Yang and Osher, around the RTRMC "
            "solver. The paper copied their curve. We compute it, on the same problems and by the same rule as "
            "SGMCA's. Its rounds are limited, and its fits are rough for as long as its flags change.",
            INNER_ALM,
            STOPPING,
        ),
    )
