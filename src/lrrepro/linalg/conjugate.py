"""Least squares by conjugate gradients, for a well-conditioned design and a good guess."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.compiling import njit

_GAIN = 1e-3  # Stop when the gradient has fallen to this fraction of the guess's.
_MOST_STEPS = 100


@njit(nogil=True, fastmath={"reassoc", "contract"})
def improve_in_place(columns: Array, x: Array, residual: Array) -> bool:
    """Move x towards the minimum of ‖residual‖, where the design is columns[:, : len(residual)].T.

    `residual` comes in as the target. False means that the steps ran out.
    """
    count = len(residual)
    for i in range(len(x)):
        for k in range(count):
            residual[k] -= x[i] * columns[i, k]
    gradient, direction = np.zeros_like(x), np.zeros_like(x)
    gradient_image, image = np.zeros_like(residual), np.zeros_like(residual)
    first = last = 0.0
    for step in range(_MOST_STEPS):
        gradient_image[:] = 0
        for i in range(len(x)):  # Both products in one pass over the design.
            slope = x.dtype.type(0)
            for k in range(count):
                slope += columns[i, k] * residual[k]
            gradient[i] = slope
            for k in range(count):
                gradient_image[k] += slope * columns[i, k]
        square = float(np.sum(gradient * gradient))
        first = first if step else square
        if square <= _GAIN**2 * first:
            return True
        bend = x.dtype.type(square / last if step else 0.0)
        direction, image, last = gradient + bend * direction, gradient_image + bend * image, square
        stride = x.dtype.type(square / np.sum(image * image))
        x += stride * direction
        residual -= stride * image
    return False
