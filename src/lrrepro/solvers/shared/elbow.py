"""The elbow of a spectrum, as an estimate of the rank."""

import numpy as np

from lrrepro.linalg.arrays import Array

_ROUNDING = 1e-14  # of the largest singular value


def elbow(singular_values: Array) -> int:
    """Return the i with the largest σᵢ / σᵢ₊₁, which is eq. (10) of Wagner and Zuk."""
    if len(singular_values) < 2 or singular_values[0] == 0:
        return 1
    # Without the floor, the largest ratio could be one between two rounding errors.
    values = np.maximum(singular_values, _ROUNDING * singular_values[0])
    return int(np.argmax(values[:-1] / values[1:])) + 1
