"""The distribution of each row's gaps given its other entries, under one Gaussian. No index is checked."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit
from lrrepro.linalg.regression import invert

_LEAST_PIVOT = 1e-15  # of its diagonal entry


@njit(nogil=True, error_model="numpy", fastmath={"reassoc", "contract"})
def condition_rows(
    rows: Array, mean: Array, precision: Array, filled: Array, variances: Array, covariance: Array, of_observed: bool
) -> None:
    """Write the rows to `filled`, with the expected values in place of their NaN.

    The gaps' variances go to `variances`, and their covariances are added to `covariance`. With `of_observed`, each
    observed entry gets its variance too, given the other observed entries of its row.
    """
    width = len(mean)
    gaps = np.empty(width, np.uint64)
    deviations = np.empty(width)
    gradient = np.empty(width)
    least_pivots = np.empty(width)
    block = np.zeros((width, (width + 3) // 4 * 4))
    for i in range(len(rows)):
        count = 0
        same_gaps = i > 0
        for j in range(width):
            is_gap = np.isnan(rows[i, j])
            same_gaps &= is_gap == np.isnan(rows[i - 1, j])
            filled[i, j] = mean[j] if is_gap else rows[i, j]
            deviations[j] = filled[i, j] - mean[j]
            gaps[count] = j
            count += is_gap

        if not same_gaps:  # In an outage or a block, the last row's inverse serves again.
            for a in range(count):
                for b in range(count):
                    block[a, b] = precision[gaps[a], gaps[b]]
                for b in range(count, (count + 3) // 4 * 4):
                    block[a, b] = 0.0
                least_pivots[a] = _LEAST_PIVOT * block[a, a]
            invert(block, count, least_pivots)

        for a in range(count):
            slope = 0.0
            for j in range(width):
                slope += precision[gaps[a], j] * deviations[j]
            gradient[a] = slope
        for a in range(count):
            variances[i, gaps[a]] = block[a, a]
            for b in range(count):
                filled[i, gaps[a]] -= block[a, b] * gradient[b]
                covariance[gaps[a], gaps[b]] += block[a, b]

        for j in range(width if of_observed else 0):
            if not np.isnan(rows[i, j]):
                own_precision = precision[j, j]
                for a in range(count):
                    for b in range(count):
                        own_precision -= precision[j, gaps[a]] * block[a, b] * precision[j, gaps[b]]
                variances[i, j] = 1 / own_precision
