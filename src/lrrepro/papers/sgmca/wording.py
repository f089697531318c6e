"""The labels of axes and the departures from the paper that several of its experiments share."""

DENSITY_AXIS = "density: the share of entries seen"
SURVIVED_AXIS = "share of corrupted entries survived"
PAPER_TRIALS = "10 at each level tried"

SEARCH = (
    "The paper puts a point under a curve if 10 of 10 trials end with a relative error below 0.001. We estimate the "
    "level at which that happens half the time, which is a rate of success of 0.933. A search spends its trials near "
    "that level, and a logistic curve fitted to them gives the level and its interval."
)
SHARED_STEEPNESS = "The points of one curve share what their trials show of how steeply success falls."
FIXED_RANK = (
    "The paper fixes the rank inside ALM without saying how. We run two readings. One keeps the leading singular "
    "values as they are (truncated), and the other shrinks them as the paper's ALM does (shrunk). We draw the first, "
    "because in our pilot only that one worked with the paper's λ = 0.02."
)
GROWTH = (
    "ALM's growth ρ depends on the number of entries, and the paper does not say whether a round counts those that "
    "are left. Our curves do. In the other reading every round has the ρ of the first."
)
GROWTH_QUESTION = "Does it matter whether each round computes its own growth ρ?"
PAIRS = (
    "ALM is the first round of SGMCA, so we compare the two on the problems of SGMCA's search. Only the problems that "
    "just one of them solves count."
)
INNER_ALM = "ALM stops at a relative residual of 1e-6, and the ∞-norm in its Y⁰ is the largest entry."
UNSTATED = (
    "The paper leaves out details that decide the result. ALM cuts the rank where neighbouring singular values differ "
    "by a factor above 2, as in the code that the authors adapted, and gives up above rank 100. It uses λ = 100, the "
    f"top of the paper's range. {INNER_ALM}"
)
STOPPING = (
    "SGMCA stops after 10 rounds, or when dropping a fifth of the entries that it misses changes nothing. It also "
    "stops when the kept entries fit exactly, or when ALM gives up. We score the round that it returns, since a solver "
    "cannot know which one was best. Its first threshold is taken over all cells, with M = 0 in the gaps. ALM "
    "holds its entries in single precision."
)
