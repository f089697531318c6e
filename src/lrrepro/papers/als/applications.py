"""The four applications of section II-B, each as a random problem."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse import issparse

from lrrepro import experiment as ex
from lrrepro.experiment import Handover
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored
from lrrepro.papers.als.srer import RHO_AXIS, RIVALS, STRUCTURED, UNSTRUCTURED
from lrrepro.papers.shared.scoring import Metrics, assess
from lrrepro.solvers.als import als

_CLAIMED_RHO = 0.5
_ROUGH_SECONDS = 0.07
_COMPLEX = "Covariance from some moments"  # A user's solver need not take complex numbers.


class ApplicationsSetup(ex.Setup):
    n: ex.SensedSize
    rho: ex.Some[ex.Fraction]
    trials: ex.Count


@dataclass(frozen=True)
class WorkedExample:
    x: Array
    rank: int
    a: Any
    y: Array
    structure: Any = None

    def for_solver(self, measurements: str, sparse: bool) -> Handover:
        a = np.array(self.a.toarray() if issparse(self.a) else self.a)
        return Handover.of_operator(a, self.y, Factored(self.x, np.eye(self.x.shape[1])), self.rank)


def _noisy(rng: np.random.Generator, clean: Array) -> Array:
    """Add noise 20 dB below the measurements."""
    return clean + 0.1 * np.sqrt(np.mean(clean**2)) * rng.standard_normal(len(clean))


def _selection(rng: np.random.Generator, n: int, count: int) -> sparse.csr_array:
    return sparse.eye_array(n * n, format="csr")[rng.choice(n * n, count, replace=False)]


def compressed_data(rng: np.random.Generator, *, n: int, count: int) -> WorkedExample:
    """A data matrix of rank 3, compressed by random signs."""
    x = rng.standard_normal((n, 3)) @ rng.standard_normal((3, n))
    a = rng.choice([-1.0, 1.0], (count, n * n))
    return WorkedExample(x, 3, a, _noisy(rng, a @ x.ravel(order="F")))


def covariance(rng: np.random.Generator, *, n: int, count: int) -> WorkedExample:
    """Two plane waves on a line of n sensors. Each observed moment is the mean of its own 200 snapshots."""
    steering = np.exp(1j * np.outer(np.arange(n), rng.uniform(-np.pi, np.pi, 2)))
    a = _selection(rng, n, count)
    cols, rows = np.divmod(a.indices, n)
    sources = rng.standard_normal((count, 200, 2, 2)) @ [1, 1j] / np.sqrt(2)
    first, second = (np.einsum("ks,kts->kt", steering[sensors], sources) for sensors in (rows, cols))
    return WorkedExample(
        steering @ steering.conj().T, 2, a, np.mean(first * second.conj(), axis=1), ("toeplitz", "psd")
    )


def distances(rng: np.random.Generator, *, n: int, count: int) -> WorkedExample:
    """Squared distances between points in a plane: rank 4, symmetric, with a zero diagonal."""
    points = rng.standard_normal((n, 2))
    x = np.sum((points[:, None] - points) ** 2, axis=2)
    i, j = np.triu_indices(n, 1)
    structure = np.zeros((n * n, len(i)))
    structure[i * n + j, np.arange(len(i))] = structure[j * n + i, np.arange(len(i))] = 1
    a = _selection(rng, n, count)
    return WorkedExample(x, 4, a, _noisy(rng, a @ x.ravel(order="F")), structure)


def system(rng: np.random.Generator, *, n: int, count: int) -> WorkedExample:
    """The Hankel operator of a damped oscillator, driven by random inputs, with one output read at a time."""
    lags = np.add.outer(np.arange(n), np.arange(n))
    x = rng.uniform(0.95, 1) ** lags * np.cos(rng.uniform(0.3, 2.5) * lags + rng.uniform(0, np.pi))
    inputs = rng.standard_normal((count, n))
    read = np.eye(n)[np.arange(count) % n]
    a = (inputs[:, :, None] * read[:, None, :]).reshape(count, -1)  # row t is uₜᵀ ⊗ eₗᵀ
    return WorkedExample(x, 2, a, _noisy(rng, a @ x.ravel(order="F")), "hankel")


DRAWS: dict[str, Callable[..., WorkedExample]] = {
    "Compressed data": compressed_data,
    _COMPLEX: covariance,
    "Distance matrix": distances,
    "System identification": system,
}


def solve(problem: WorkedExample, *, structured: bool) -> Metrics:
    structure = problem.structure if structured else None
    x = problem.x
    return assess(
        Factored(x, np.eye(len(x))),
        lambda: als(problem.a, problem.y, x.shape, problem.rank, structure=structure, tol=1e-4, max_iter=100),
    )


def _series_of(panel: str) -> list[str]:
    """The claim is about the first. Compressed data has no structure to use."""
    return [UNSTRUCTURED] if DRAWS[panel] is compressed_data else [STRUCTURED, UNSTRUCTURED]


def plan(setup: ApplicationsSetup) -> Iterator[ex.Batch]:
    for (panel, draw), rho in product(DRAWS.items(), setup.rho):
        problem = ex.Call(draw, n=setup.n, count=round(rho * setup.n**2))
        for series in _series_of(panel):
            labels = {"panel": panel, "series": series, "rho": rho}
            yield ex.Batch(
                problem, ex.Call(solve, structured=series == STRUCTURED), setup.trials, _ROUGH_SECONDS, labels
            )


def analyse(trials: pd.DataFrame, setup: ApplicationsSetup, published: ex.Published) -> ex.Analysis:
    found = ex.Analysis()
    for (panel, series, rho), runs in ex.split(trials, "panel", "series", "rho"):
        srer = found.plot(series, rho, ex.intervals.median(-20 * np.log10(runs.error)), panel=panel)
        if rho == _CLAIMED_RHO and series == _series_of(panel)[0]:
            found.claim(DRAWS[panel].__name__, srer)
    return found


def figures(found: ex.Analysis, setup: ApplicationsSetup, published: ex.Published) -> list[ex.Figure]:
    plots = [
        ex.Plot(ex.Panel(name, RHO_AXIS, "median SRER (dB)"), [ex.Line(STRUCTURED, name), ex.Line(UNSTRUCTURED, name)])
        for name in DRAWS
    ]
    return [ex.Figure("Higher is better. Above 20 dB the estimate is more accurate than the measurements.", plots)]


EXPERIMENT = ex.Experiment(
    title="The four applications of section II-B",
    says="The paper lists four uses of its method, and runs none.",
    about=lambda setup: (
        f"We work each on a {setup.n} × {setup.n} matrix, with noise about 20 dB below the measurements. A data matrix "
        "is compressed by random signs. The covariance of a sensor array is estimated from some sample moments. "
        "Squared distances between points in a plane are completed. A linear system is identified from one output at "
        "a time."
    ),
    setup=ApplicationsSetup,
    plan=plan,
    analyse=analyse,
    figures=figures,
    slots=[ex.SolverSlot("operator", UNSTRUCTURED, left_out=("panel", _COMPLEX))],
    rivals=RIVALS,
    departures=(
        "The set-ups and the tolerance are ours. An application works if, from half as many measurements as entries, "
        "the whole matrix comes out at least as accurate as the measurements were.",
        "The solver is lrrepro.als. For the Hankel system it ends with our Gauss-Newton steps, which the paper "
        "lacks. In all four it goes on where the residual rises, and stops when a sweep changes that by under 0.01%.",
        "We show medians, because with few sampled entries single runs of unstructured ALS can be arbitrarily bad.",
    ),
)
