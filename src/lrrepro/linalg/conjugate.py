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
    gradient = np.zeros_like(x)
    direction = np.zeros_like(x)
    # An image is a vector's product with the design.
    gradient_image = np.zeros_like(residual)
    direction_image = np.zeros_like(residual)
    first_square = last_square = 0.0
    for step in range(_MOST_STEPS):
        gradient_image[:] = 0
        for i in range(len(x)):  # Both products take one pass over the design.
            slope = x.dtype.type(0)
            for k in range(count):
                slope += columns[i, k] * residual[k]
            gradient[i] = slope
            for k in range(count):
                gradient_image[k] += slope * columns[i, k]
        square = float(np.sum(gradient * gradient))
        if step == 0:
            first_square = square
        if square <= _GAIN**2 * first_square:
            return True
        beta = x.dtype.type(square / last_square if step else 0.0)
        direction = gradient + beta * direction
        direction_image = gradient_image + beta * direction_image
        last_square = square
        alpha = x.dtype.type(square / np.sum(direction_image * direction_image))
        x += alpha * direction
        residual -= alpha * direction_image
    return False
