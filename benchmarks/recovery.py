"""How few entries `complete`, told nothing, needs, and how many outliers it survives."""

import warnings
from collections.abc import Iterator
from functools import partial
from statistics import median

import numpy as np

import lrrepro as lr
from lrrepro.papers.shared.scoring import assess
from lrrepro.papers.shared.sparse_sampling import RECOVERED, draw_few_entries

_TRIALS = 20
# The published values are from Figures 1 and 2 of Kümmerle and Mayrink Verdun, ICML 2021.
_CASES = [  # n, condition number, share of outliers, entries for each degree of freedom, the least that others need
    (1000, 10, 0.0, (1.2, 1.3, 1.4), "MatrixIRLS 1.5, R2RILS 1.5"),
    (1000, 1e5, 0.0, (1.2, 1.3, 1.4), "MatrixIRLS 1.9, R2RILS 2.8"),
    (400, 2, 0.05, (2, 2.5), ""),
    (400, 2, 0.35, (8,), ""),
    (400, 2, 0.45, (8,), ""),
]


def rows() -> Iterator[dict[str, str]]:
    warnings.simplefilter("ignore")
    for n, condition, share, oversamplings, published in _CASES:
        for oversampling in oversamplings:
            draw = partial(draw_few_entries, n=n, r=5, oversampling=oversampling, condition=condition, error_rate=share)
            problems = map(draw, map(np.random.default_rng, range(_TRIALS)))
            runs = [assess(p.truth, partial(lr.complete, p.entries, robust=share > 0)) for p in problems]
            yield {
                "n": str(n),
                "Condition number": f"{condition:,.0f}",
                "Outliers": f"{share:.0%}",
                "Oversampling": f"{oversampling:g}",
                "Recovered": f"{sum(run['error'] < RECOVERED for run in runs)} of {_TRIALS}",
                "Seconds": f"{median(run['seconds'] for run in runs):.2g}",
                "Published need": published,
            }
