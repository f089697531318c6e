"""A logistic curve of the rate of success against a level of difficulty, fitted by Bayes's rule on a grid.

The search puts each trial where the fit so far has its edge, as Watson and Pelli's QUEST (1983) does in psychophysics.
A posterior does not depend on how the levels were chosen, so the search does not bias it.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.special import expit, logit

from lrrepro.linalg.arrays import Array

BOUNDARY_RATE = 0.5**0.1  # At this rate, 0.933, ten trials of ten succeed half the time.

_WIDTHS = np.geomspace(0.2, 16, 14)[:, None]  # the logistic's scale in steps, with an even prior on its logarithm
_FLUKES = 0.003  # the chance of a failure at an easy level, or of a success at a hard one
_MARGIN = 40  # steps beyond the ends of the levels, where the boundary may also lie
_DRAWS = 2000
# One standard deviation, as a factor. With less, the intervals are too narrow where the widths differ tenfold.
_WIDTH_SCATTER = 2.5


class SuccessCurve:
    """Levels count in steps from 0, the easiest."""

    def __init__(self, levels: int) -> None:
        self._last = levels - 1
        self._boundaries = np.arange(-_MARGIN, self._last + _MARGIN, 0.5) + 0.25
        self._posterior = np.full((len(_WIDTHS), len(self._boundaries)), 1 / (len(_WIDTHS) * len(self._boundaries)))

    def add(self, step: int, success: bool) -> None:
        first = 2 * (self._last - step)
        rate = _rates(self._last)[:, first : first + len(self._boundaries)]
        self._posterior *= rate if success else 1 - rate
        self._posterior /= self._posterior.sum()

    def likeliest_step(self, rate: float) -> int:
        """The step nearest to the median of the level that has this rate of success."""
        steps = np.clip(np.rint(self._levels_with(rate)), 0, self._last).astype(int)
        shares = np.bincount(steps.ravel(), self._posterior.ravel()).cumsum()
        return int(np.searchsorted(shares, 0.5 + 1e-9))  # The offset keeps rounding from deciding a tie.

    def chance_outside(self) -> float:
        """That the boundary lies before the easiest level, or that it lies past the hardest, whichever is greater."""
        shares = self._posterior.sum(axis=0)
        return float(max(shares[self._boundaries < 0].sum(), shares[self._boundaries > self._last].sum()))

    def draws(self, rng: np.random.Generator, rate: float = BOUNDARY_RATE) -> Array:
        """Draws from the posterior of the level that has this rate of success."""
        return self._draws(self._posterior, _DRAWS, rng, rate)

    def width_shares(self) -> Array:
        """The posterior of the width. Its prior is even, so this is also its likelihood."""
        return self._posterior.sum(axis=1)

    def draws_under(self, width_prior: Array, count: int, rng: np.random.Generator, rate: float) -> Array:
        """Like `draws`, under another prior on the width."""
        posterior = width_prior[:, None] * self._posterior
        return self._draws(posterior / posterior.sum(), count, rng, rate)

    def _draws(self, posterior: Array, count: int, rng: np.random.Generator, rate: float) -> Array:
        levels = self._levels_with(rate).ravel()
        order = np.argsort(levels, kind="stable")
        drawn = levels[order][_even_draws(posterior.ravel()[order], count)]
        return rng.permutation(drawn) + rng.uniform(-0.25, 0.25, count)

    def _levels_with(self, rate: float) -> Array:
        return self._boundaries + _WIDTHS * (_odds(BOUNDARY_RATE) - _odds(rate))


def joint_draws(curves: Sequence[SuccessCurve], rng: np.random.Generator, rate: float = BOUNDARY_RATE) -> list[Array]:
    """Draw the levels of curves whose widths scatter around a common one, which all their trials help to find.

    The draws at one index have the same common width, so arithmetic on them keeps their correlation.
    """
    logs = np.log(_WIDTHS)
    priors = np.exp(-0.5 * ((logs - logs.T) / np.log(_WIDTH_SCATTER)) ** 2)  # a row for each common width
    priors /= priors.sum(axis=1, keepdims=True)
    evidence = np.prod([priors @ curve.width_shares() for curve in curves], axis=0)
    commons, counts = np.unique(_even_draws(evidence / evidence.sum(), _DRAWS), return_counts=True)
    order = rng.permutation(_DRAWS)

    def draws_of(curve: SuccessCurve) -> Array:
        parts = zip(priors[commons], counts, strict=True)
        return np.concatenate([curve.draws_under(prior, count, rng, rate) for prior, count in parts])[order]

    return [draws_of(curve) for curve in curves]


def _even_draws(shares: Array, count: int) -> Array:
    """Return indices at evenly spaced quantiles, which vary less than random ones."""
    return np.searchsorted(shares.cumsum(), (np.arange(count) + 0.5) / count)


@lru_cache(maxsize=4)
def _rates(last: int) -> Array:
    """By width, and by every distance in half steps that a boundary can lie past a level."""
    distances = np.arange(-_MARGIN - last, last + _MARGIN, 0.5) + 0.25
    return _FLUKES + (1 - 2 * _FLUKES) * expit(_odds(BOUNDARY_RATE) + distances / _WIDTHS)


def _odds(rate: float) -> float:
    return float(logit((rate - _FLUKES) / (1 - 2 * _FLUKES)))
