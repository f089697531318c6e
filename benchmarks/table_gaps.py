"""How well `complete` fills scattered gaps, outages and blocks in real tables, beside the best of its peers."""

import warnings
from collections.abc import Iterator

import numpy as np

import lrrepro as lr
from benchmarks import imputers, real_gaps
from lrrepro.linalg.arrays import Array

_DRAWS = 5
_NINETY = 1.645  # standard deviations


def rows() -> Iterator[dict[str, str]]:
    """A cell holds our error, that of the best peer, and the share of the values in our 90% interval."""
    warnings.simplefilter("ignore")
    for name in real_gaps.TABLES:
        values = real_gaps.table(name)
        cells = {}
        over_means = []
        for kind in real_gaps.KINDS:
            draws = [_scores(values, real_gaps.draw_gaps(kind, values, seed)) for seed in range(_DRAWS)]
            scores = {key: np.mean([draw[key] for draw in draws]) for key in draws[0]}
            best = min(scores[peer] for peer in imputers.PEERS if peer != "Means")
            cells[kind.capitalize()] = f"{scores['complete']:.3f}, {best:.3f}, {scores['coverage']:.0%}"
            over_means.append(scores["complete"] / scores["Means"])
        shape = " × ".join(map(str, values.shape))
        yield {"Table": f"{name}, {shape}", **cells, "Over means": f"{max(over_means):.2f}"}


def _scores(values: Array, gaps: Array) -> dict[str, float]:
    data = np.where(gaps, np.nan, values)
    fit = lr.complete(data)
    estimates = {"complete": fit.to_dense()} | {peer: imputers.impute(peer, data) for peer in imputers.PEERS}
    misses = {name: ((estimate - values) / values.std(axis=0))[gaps] for name, estimate in estimates.items()}
    fills, stds = fit.predict(*np.nonzero(gaps), return_std=True)
    coverage = float(np.mean(np.abs(fills - values[gaps]) <= _NINETY * stds))
    return {name: float(np.sqrt(np.mean(miss**2))) for name, miss in misses.items()} | {"coverage": coverage}
