"""Small problems, made without the package's own generators."""

import numpy as np
import scipy.linalg

from lrrepro.cli import main


def low_rank(rng, rows, columns, rank):
    return rng.standard_normal((rows, rank)) @ rng.standard_normal((rank, columns))


def with_gaps(rng, x, density):
    return np.where(rng.random(x.shape) < density, x, np.nan)


def with_outliers(rng, data, share, size=5.0):
    wrong = (rng.random(data.shape) < share) & ~np.isnan(data)
    return data + wrong * size * rng.standard_normal(data.shape), int(wrong.sum())


def hankel(rows, columns, poles=(0.8 + 0.5j, 0.8 - 0.5j, -0.9)):
    sequence = np.real_if_close(sum(np.power(pole, np.arange(rows + columns - 1)) for pole in poles))
    return scipy.linalg.hankel(sequence[:rows], sequence[rows - 1 :])


def error(result, x):
    return np.linalg.norm(result.to_dense() - x) / np.linalg.norm(x)


def jacobian(function, point, step=1e-6):
    shifts = step * np.eye(len(point))
    return np.column_stack([(function(point + shift) - function(point - shift)) / (2 * step) for shift in shifts])


def fill(source, target, *flags):
    """Run `lrrepro complete`, with the output beside the input."""
    main(["complete", str(source), "-o", str(target := source.with_name(target)), *map(str, flags)])
    return target
