"""The names of the curves, and the numbers of trials, that several of the paper's experiments share."""

from lrrepro.experiments.definition import SolverSlot

SVLS, OPTSPACE, SVT = "SVLS", "OptSpace", "SVT"
REFINED = "SVLS and descent"
BOUND = "Cramér-Rao bound"

ON_ROWS_AND_COLUMNS, ON_ENTRIES = SolverSlot("rows and columns", SVLS), SolverSlot("entries", OPTSPACE)

PAPER_TRIALS = 50  # of Figures 1 and 2, and so for every claim that says "always"
OPTSPACE_RANKS = {OPTSPACE: "guessed", "OptSpace, formula alone": "formula", "OptSpace, true rank": "true"}
RANK_GUESS = (
    "The authors' OptSpace code takes the larger of two rank guesses: a gap rule, and the formula of Keshavan "
    "and Oh. We use the formula and, as the gap rule, the paper's own elbow (10). The formula alone and the true "
    "rank are drawn beside it. The descent is steepest descent without the incoherence penalty."
)
