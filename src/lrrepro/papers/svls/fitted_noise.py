"""Two set-ups that the paper does not state, and that we fitted to its GRC errors. Each has less noise."""

import math

import numpy as np

from lrrepro.experiment import Call
from lrrepro.linalg.dense import least_squares, svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.papers.shared.scoring import Metrics, error_of
from lrrepro.papers.svls.designs import Sketch, draw_grc
from lrrepro.solvers.shared.elbow import elbow

ONE_BLOCK = "Noise on one block"
LESS_NOISE = "Noise over √2"
FITTED_QUESTION = "Would less noise than the paper states give the published errors?"
FITTED_CAPTION = (
    "The paper states noise of size τ on both blocks of measurements, the rows and the columns. One variant has "
    "noise of size τ / √2 on both. The other has noise on the columns alone, and takes its basis from them."
)
WHY_FITTED = (
    "The two variants with less noise are fitted. We chose the factor √2 after seeing the difference, and noise on "
    "one block was the best of twelve variants that we tried. We could not find the authors' code of that date."
)


def problem_of(series: str, *, noise_std: float, **sizes: int) -> Call:
    """The problem that a series meets where the paper states GRC measurements with this noise."""
    if series == ONE_BLOCK:
        return Call(draw_one_block, noise_std=noise_std, **sizes)
    return Call(draw_less_noise if series == LESS_NOISE else draw_grc, noise_std=noise_std, **sizes)


def draw_less_noise(rng: np.random.Generator, *, n: int, r: int, k: int, noise_std: float) -> Sketch:
    return draw_grc(rng, n=n, r=r, k=k, noise_std=noise_std / math.sqrt(2))


def draw_one_block(rng: np.random.Generator, *, n: int, r: int, k: int, noise_std: float) -> Sketch:
    clean = draw_grc(rng, n=n, r=r, k=k)
    data = clean.measured
    b_cols = data.b_cols + noise_std * rng.standard_normal((n, k))
    return Sketch(clean.truth, RowsAndColumns(data.a_rows, data.b_rows, data.a_cols, b_cols), noise_std)


def from_columns(data: RowsAndColumns, rank: int | None) -> Factored:
    """The half of SVLS that takes its basis from the measured columns."""
    u, values, _ = svd(data.b_cols)
    u = u[:, : rank or elbow(values)]
    return Factored(u, least_squares(data.a_rows @ u, data.b_rows).T)


def run_from_columns(problem: Sketch, *, known_rank: bool) -> Metrics:
    rank = problem.truth.rank if known_rank else None
    return error_of(problem.truth, lambda: from_columns(problem.measured, rank))
