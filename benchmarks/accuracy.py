"""How well `complete`, told nothing, predicts hidden entries beside its peers."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

import numpy as np
from scipy import sparse

import lrrepro as lr
from benchmarks import real_data
from benchmarks.race import in_turns
from benchmarks.real_data import Split
from lrrepro.linalg.arrays import Array

Predictor = Callable[[Array, Array], Array]

_NINETY = 1.645  # standard deviations
_TABLE_SPLITS, _RATING_SPLITS = 10, 3


def table_rows() -> Iterator[dict[str, str]]:
    from sklearn.experimental import enable_iterative_imputer  # noqa: F401
    from sklearn.impute import IterativeImputer

    warnings.simplefilter("ignore")
    for name in real_data.TABLES:
        whole, scores = real_data.table(name), []
        units = whole.toarray().std(axis=0)
        for seed in range(_TABLE_SPLITS):
            split = Split.of(whole, np.random.default_rng(seed))
            data = split.with_gaps()
            fit, theirs = lr.complete(data), IterativeImputer().fit_transform(data)
            errors = split.rmse(fit.predict, units), split.rmse(partial(_cells, theirs), units)
            seconds = in_turns(partial(lr.complete, data), partial(IterativeImputer().fit_transform, data), least=0)
            scores.append([*errors, *seconds, _coverage(fit, split)])
        ours, peer, our_time, peer_time, coverage = np.mean(scores, axis=0)
        yield {
            "Table": name.replace("_", " "),
            "`complete`": f"{ours:.3f}",
            "IterativeImputer": f"{peer:.3f}",
            "Seconds": f"{our_time:.2g}, {peer_time:.2g}",
            "In the 90% interval": f"{coverage:.1%}",
        }


def rating_rows() -> Iterator[dict[str, str]]:
    warnings.simplefilter("ignore")
    sources = {
        "InstEval": lambda rng: real_data.lecture_ratings(),
        "Long tails, 300 × 3000, 2% seen": partial(real_data.long_tailed_ratings, shape=(300, 3000), density=0.02),
        "Long tails, 300 × 200, 5% seen": partial(real_data.long_tailed_ratings, shape=(300, 200), density=0.05),
    }
    for name, draw in sources.items():
        scores = []
        for rng in map(np.random.default_rng, range(_RATING_SPLITS)):
            split = Split.of(draw(rng), rng)
            fit, turned, inner = lr.complete(split.seen), split.transposed(), Split.of(split.seen, rng)
            peers = (
                split.rmse(min(settings, key=lambda f: inner.rmse(f(inner.seen)))(split.seen)) for settings in _PEERS
            )
            ours = split.rmse(fit.predict), turned.rmse(lr.complete(turned.seen).predict)
            scores.append([*ours, *peers, _coverage(fit, split)])
        *errors, coverage = np.mean(scores, axis=0)
        columns = zip(("`complete`", "Transposed", "Offsets", "cmfrec"), errors, strict=True)
        yield {"Ratings": name, **{key: f"{e:.4f}" for key, e in columns}, "In the 90% interval": f"{coverage:.1%}"}


def _cells(matrix: Array, rows: Array, cols: Array) -> Array:
    return matrix[rows, cols]


def _coverage(fit: lr.Result, split: Split) -> float:
    values, stds = fit.predict(*split.hidden.coords, return_std=True)
    return float(np.mean(np.abs(values - split.hidden.data) <= _NINETY * stds))


def _offsets(seen: sparse.coo_array, ridges: tuple[float, float]) -> Predictor:
    mean, offsets = seen.data.mean(), [np.zeros(length) for length in seen.shape]
    for _, side in product(range(20), (0, 1)):
        own, rest = seen.coords[side], seen.data - mean - offsets[1 - side][seen.coords[1 - side]]
        length = seen.shape[side]
        offsets[side] = np.bincount(own, rest, length) / (np.bincount(own, minlength=length) + ridges[side])
    return lambda rows, cols: mean + offsets[0][rows] + offsets[1][cols]


def _cmfrec(seen: sparse.coo_array, rank: int, ridge: float, offset_ridge: float) -> Predictor:
    from cmfrec import CMF

    ridges = np.array([offset_ridge] * 2 + [ridge] * 4)
    model = CMF(k=rank, lambda_=ridges, nthreads=1, precompute_for_predictions=False).fit(sparse.coo_matrix(seen))
    return model.predict


# Each peer takes the settings that best predict a fifth of the seen entries.
_PEERS: tuple[list[Callable[[sparse.coo_array], Predictor]], ...] = (
    [partial(_offsets, ridges=pair) for pair in product((1, 2, 5, 10, 20), repeat=2)],
    [
        partial(_cmfrec, rank=rank, ridge=ridge, offset_ridge=offset_ridge)
        for rank, ridge, offset_ridge in product((2, 10, 30), (5.0, 10.0, 15.0, 25.0, 50.0), (3.0, 10.0))
    ],
)
