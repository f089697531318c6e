"""How well any unbiased estimator could do on GRC measurements."""

import math

from lrrepro.bounds.row_column_bound import rows_and_columns_crb
from lrrepro.papers.shared.scoring import Metrics
from lrrepro.papers.svls.designs import Sketch


def error_bound(problem: Sketch) -> Metrics:
    """The Cramér-Rao bound as a relative error."""
    bound = rows_and_columns_crb(problem.measured.a_rows, problem.measured.a_cols, problem.truth)
    return {"error": problem.noise_std * math.sqrt(bound) / problem.truth.norm()}
