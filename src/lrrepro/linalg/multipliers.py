"""The entrywise half of an iteration of ALM, in one pass."""

import math

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit

_RUN = 4096  # entries summed in the arrays' own precision


@njit(nogil=True, fastmath={"reassoc", "contract", "nnan", "nsz"})
def multiplier_step(m: Array, a: Array, y: Array, lam: float, mu: float, next_mu: float) -> float:
    """Shrink E and update Y. Together these clip Y + μ (M − A) to ±λ, so E need not be stored.

    It returns ‖M − A − E‖, and overwrites `a` with the sparse part of the next SVD's matrix, M − A − E + Y/μ.
    """
    in_precision = m.dtype.type
    limit = in_precision(lam)
    penalty = in_precision(mu)
    over_mu = in_precision(1 / mu)
    over_next_mu = in_precision(1 / next_mu)
    squares = 0.0
    for start in range(0, len(m), _RUN):
        m_run = m[start:][:_RUN]
        a_run = a[start:][:_RUN]
        y_run = y[start:][:_RUN]
        run_squares = in_precision(0)
        for p in range(len(m_run)):
            clipped = min(max(y_run[p] + penalty * (m_run[p] - a_run[p]), -limit), limit)
            residual = (clipped - y_run[p]) * over_mu
            y_run[p] = clipped
            a_run[p] = residual + clipped * over_next_mu
            run_squares += residual * residual
        squares += run_squares
    return math.sqrt(squares)
