"""Guarded dense factorisations."""

import numpy as np
import scipy.linalg
from scipy.linalg import lapack

from lrrepro.linalg.arrays import Array


def svd(matrix: Array) -> tuple[Array, Array, Array]:
    """The thin SVD (u, s, v), with matrix = (u * s) @ v.conj().T."""
    try:
        u, s, vh = np.linalg.svd(matrix, full_matrices=False)
    except np.linalg.LinAlgError:  # gesdd is the faster driver, but it can fail to converge.
        u, s, vh = scipy.linalg.svd(matrix, full_matrices=False, lapack_driver="gesvd")
    return u, s, vh.conj().T


def thin_qr(block: Array) -> tuple[Array, Array]:
    """QR of a real, tall block: by Cholesky where its columns are far from parallel, else by Householder."""
    gram = block.T @ block
    upper, failed = lapack.dpotrf(gram)
    if failed or np.any(upper.diagonal() ** 2 < 0.01 * gram.diagonal()):
        return scipy.linalg.qr(block, mode="economic", check_finite=False)
    return block @ lapack.dtrtri(upper)[0], upper


def least_squares(design: Array, target: Array) -> Array:
    """design† @ target, by the normal equations unless they would lose more than half the digits."""
    wide = design.shape[0] < design.shape[1]
    adjoint = design.conj().T
    gram = design @ adjoint if wide else adjoint @ design
    factor = well_conditioned_cholesky(gram, 1e-8)
    if factor is None:
        cutoff = np.finfo(float).eps * max(design.shape)
        return scipy.linalg.lstsq(design, target, cond=cutoff, lapack_driver="gelsy")[0]
    if wide:
        return adjoint @ scipy.linalg.cho_solve((factor, False), target, check_finite=False)
    return scipy.linalg.cho_solve((factor, False), adjoint @ target, check_finite=False)


def well_conditioned_cholesky(gram: Array, least_rcond: float) -> Array | None:
    """The upper Cholesky factor, or None if the reciprocal condition number is below `least_rcond`."""
    potrf, pocon = lapack.get_lapack_funcs(("potrf", "pocon"), (gram,))
    factor, failed = potrf(gram)
    if failed or pocon(factor, np.abs(gram).sum(axis=0).max())[0] < least_rcond:
        return None
    return factor
