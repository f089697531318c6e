"""A set-up that the paper does not state, and that gives its GRC errors: noise on the columns alone."""

import numpy as np

from lrrepro.linalg.dense import least_squares, svd
from lrrepro.linalg.factored import Factored
from lrrepro.measurements.rows_columns import RowsAndColumns
from lrrepro.replication.papers.shared.scoring import Metrics
from lrrepro.replication.papers.svls.designs import Sketch, draw_grc
from lrrepro.solvers.shared.elbow import elbow

ONE_BLOCK = "Noise on one block"
ONE_BLOCK_QUESTION = "Would noise on the measured columns alone give the published errors?"
WHY_ONE_BLOCK = (
    "As a follow-up, only the measured columns carry noise, and the basis is taken from them. This was the best of "
    "twelve variants that we tried after seeing the difference, and we could not find the authors' code of that date."
)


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
    estimate = from_columns(problem.measured, problem.truth.rank if known_rank else None)
    return {"error": estimate.distance(problem.truth) / problem.truth.norm()}
