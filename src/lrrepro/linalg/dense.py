"""Guarded dense factorisations."""

import numpy as np
import scipy.linalg
from scipy.linalg import lapack

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit

_LEAST_NEW_SHARE = 0.01  # of a column's squared norm, which must lie outside the span of the earlier ones
_HALF_THE_DIGITS = 1e-8  # a reciprocal condition number


def svd(matrix: Array) -> tuple[Array, Array, Array]:
    """Return the thin SVD (u, s, v), with matrix = (u * s) @ v.conj().T."""
    try:
        u, s, vh = np.linalg.svd(matrix, full_matrices=False)
    except np.linalg.LinAlgError:  # gesdd is the faster driver, but it can fail to converge.
        u, s, vh = scipy.linalg.svd(matrix, full_matrices=False, lapack_driver="gesvd")
    return u, s, vh.conj().T


def jacobi_svd(matrix: Array) -> tuple[Array, Array, Array]:
    """Return what `svd` does, for a real, tall matrix whose rows and columns may each have their own scale."""
    s, u, v, work, _, failed = lapack.dgejsv(matrix, joba=2, jobr=0, jobp=0)
    return svd(matrix) if failed else (u, s * (work[0] / work[1]), v)


def thin_qr(block: Array) -> tuple[Array, Array]:
    """Factor a real, tall block by Cholesky where its columns are far from parallel, and otherwise by Householder."""
    block = np.ascontiguousarray(block, dtype=float)
    if factors := cholesky_qr(block):
        upper, inverse = factors
        return block @ inverse, upper
    return scipy.linalg.qr(block, mode="economic", check_finite=False)


def cholesky_qr(block: Array) -> tuple[Array, Array] | None:
    """Return R and R⁻¹, from which Q = block @ R⁻¹. None means that the columns are too near to parallel for it."""
    upper = block.T @ block
    inverse = np.zeros(upper.shape)
    return (upper, inverse) if _factor_and_invert(upper, inverse) else None


@njit(nogil=True, _nrt=False)
def _factor_and_invert(gram: Array, inverse: Array) -> bool:
    """Turn `gram` into its upper Cholesky factor, unless a column lies almost in the span of the earlier ones."""
    for b in range(len(gram)):
        rest = gram[b, b]
        for a in range(b):
            entry = gram[b, a]
            for c in range(a):
                entry -= gram[c, a] * gram[c, b]
            gram[a, b] = entry * inverse[a, a]
            gram[b, a] = 0.0
            rest -= gram[a, b] ** 2
        if not rest > _LEAST_NEW_SHARE * gram[b, b]:
            return False
        gram[b, b] = np.sqrt(rest)
        inverse[b, b] = 1 / gram[b, b]
        for a in range(b):
            entry = 0.0
            for c in range(a, b):
                entry -= inverse[a, c] * gram[c, b]
            inverse[a, b] = entry * inverse[b, b]
    return True


def least_squares(design: Array, target: Array) -> Array:
    """Return design† @ target, by the normal equations unless they would lose more than half the digits."""
    wide = design.shape[0] < design.shape[1]
    adjoint = design.conj().T
    gram = design @ adjoint if wide else adjoint @ design
    factor = well_conditioned_cholesky(gram, _HALF_THE_DIGITS)
    if factor is None:
        cutoff = np.finfo(float).eps * max(design.shape)
        return scipy.linalg.lstsq(design, target, cond=cutoff, lapack_driver="gelsy")[0]
    if wide:
        return adjoint @ scipy.linalg.cho_solve((factor, False), target, check_finite=False)
    return scipy.linalg.cho_solve((factor, False), adjoint @ target, check_finite=False)


def well_conditioned_cholesky(gram: Array, least_rcond: float) -> Array | None:
    """Return the upper Cholesky factor, or None if the reciprocal condition number is below `least_rcond`."""
    potrf, pocon = lapack.get_lapack_funcs(("potrf", "pocon"), (gram,))
    factor, failed = potrf(gram)
    if failed or pocon(factor, np.abs(gram).sum(axis=0).max())[0] < least_rcond:
        return None
    return factor
