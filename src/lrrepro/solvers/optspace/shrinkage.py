"""A ridge on OptSpace's estimate, which keeps lines with few noisy entries from being fitted at any price.

It is the penalty of a Gaussian prior on the rows of X S, with the noise and the prior taken from the present point.
"""

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import degrees_of_freedom
from lrrepro.linalg.pattern import Pattern
from lrrepro.solvers.optspace.cost import Point

_LEAST_SPARE = 0.1  # a share of the entries


def ridge_at(point: Point, pattern: Pattern) -> Array:
    _, s, v = svd(point.s)
    noise = 2 * point.misfit / spare_entries(pattern, len(s)) * max(pattern.shape)
    # With this floor a component loses at most half its size, and can still grow out of the noise.
    weights = noise / (s**2 + noise / pattern.density)
    return (1 - pattern.density) * (v * weights) @ v.T  # Only the gaps need holding back.


def spare_entries(pattern: Pattern, rank: int) -> float:
    """Return the degrees of freedom that a fit leaves to its residual."""
    return max(pattern.count - degrees_of_freedom(pattern.shape, rank), _LEAST_SPARE * pattern.count)
