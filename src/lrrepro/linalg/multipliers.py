"""The entrywise half of an iteration of ALM, in one pass."""

import math

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit

_RUN = 4096  # entries summed in the arrays' own precision


@njit(nogil=True, fastmath={"reassoc", "contract", "nnan", "nsz"})
def multiplier_step(m: Array, a: Array, y: Array, lam: float, mu: float, next_mu: float) -> float:
    """Shrinking E and updating Y together clip Y + μ (M − A) to ±λ, so E need not be stored.

    Returns ‖M − A − E‖, and overwrites `a` with the sparse part of the next SVD's matrix, M − A − E + Y/μ.
    """
    number = m.dtype.type
    limit, penalty, over_mu, over_next_mu = number(lam), number(mu), number(1 / mu), number(1 / next_mu)
    squares = 0.0
    for start in range(0, len(m), _RUN):
        m_run, a_run, y_run, part = m[start:][:_RUN], a[start:][:_RUN], y[start:][:_RUN], number(0)
        for p in range(len(m_run)):
            clipped = min(max(y_run[p] + penalty * (m_run[p] - a_run[p]), -limit), limit)
            residual = (clipped - y_run[p]) * over_mu
            y_run[p], a_run[p] = clipped, residual + clipped * over_next_mu
            part += residual * residual
        squares += part
    return math.sqrt(squares)
