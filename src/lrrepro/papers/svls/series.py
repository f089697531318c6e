"""The names of the curves, and the numbers of trials, that several of the paper's experiments share."""

import math

from lrrepro.experiment import SolverSlot

SVLS = "SVLS"
OPTSPACE = "OptSpace"
SVT = "SVT"
ALGORITHM_1 = "Algorithm 1, true rank"
REFINED = "SVLS and descent"
BOUND = "Cramér-Rao bound"

ON_ROWS_AND_COLUMNS = SolverSlot("rows and columns", SVLS)
ON_ENTRIES = SolverSlot("entries", OPTSPACE)

PAPER_TRIALS = 50  # of Figures 1 and 2, and so for every claim that says "always"
TRUE_RANK = "OptSpace, true rank"
OPTSPACE_STEP = (
    "Our OptSpace zeroes heavy rows and steps along geodesics, as its paper does. Its authors' code thins those rows, "
    "and takes straight steps of another length, so it can be elsewhere after the same number of steps."
)
RANK_GUESS = (
    "OptSpace guesses the rank by the rule of its authors' released code, which Wagner and Zuk ran. As in that code, "
    f"the descent is steepest descent without the incoherence penalty. {OPTSPACE_STEP}"
)
SVT_SHORTENING = math.sqrt(2)
SVT_STEP = (
    "The authors call SVT with a bound on the noise, for which its code divides the step by √2. With the bound it "
    "also keeps two multipliers for each entry. We take the shorter step, but keep one multiplier and no bound. A run "
    "that diverges is stopped, and is scored on the iterate that fitted the entries best."
)
