"""A start for a linear structure, by Cadzow's alternating projections with a growing rank.

Algorithm 1 starts from Aᵀy at the full rank. Where whole parameters go unmeasured, as the gaps of a series do, the
pattern of the gaps then outweighs a weak component. Here the strong components fill the gaps first.
"""

import numpy as np
import scipy.linalg

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.general import Sensing
from lrrepro.measurements.structure import Structure

_STEPS_AT_A_RANK = 100
_SETTLED = 1e-3  # a step, over the distance from the rank
_UNMEASURED = 1e-6  # a singular value of the design, over the largest
_SPARE_COLUMNS = 4


def cadzow(sensing: Sensing, y: Array, rank: int, prior: Structure) -> Factored:
    """Alternate between the matrices of a low rank, and those of the structure that fit the measurements best."""
    basis = prior.basis
    design = sensing.times(basis)
    inverse = scipy.linalg.pinv(design, rtol=_UNMEASURED)

    def fitted(x: Array) -> Array:
        parameters = basis.conj().T @ x.ravel(order="F")
        parameters = parameters + inverse @ (y - design @ parameters)
        return (basis @ parameters).reshape(sensing.shape, order="F")

    x = fitted(np.zeros(sensing.shape))
    v = svd(x)[2][:, : rank + _SPARE_COLUMNS]
    for kept in range(1, rank + 1):
        for _ in range(_STEPS_AT_A_RANK):
            # The matrix changes little, so one power step keeps up with its singular vectors.
            left = np.linalg.qr(x @ v)[0]
            rotation, s, v = svd(left.conj().T @ x)
            estimate = Factored(left @ rotation[:, :kept] * s[:kept], v[:, :kept])
            low_rank = estimate.to_dense()
            previous = x
            x = fitted(low_rank)
            if np.linalg.norm(x - previous) <= _SETTLED * np.linalg.norm(x - low_rank):
                break
    return estimate
