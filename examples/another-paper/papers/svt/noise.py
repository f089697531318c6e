"""Table 5.3 of Cai, Candès and Shen: singular value thresholding on noisy entries."""

import math

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import svds

from lrrepro import experiment as ex

MOST_STEPS = 500


class Grid(ex.Setup):
    """The keys of svt_noise in config/grids/svt.yaml."""

    n: ex.Size
    r: ex.Count
    oversampling: ex.Positive
    noise_ratios: ex.Some[ex.Positive]
    trials: ex.Count


def draw(rng, *, n, r, oversampling, noise_ratio):
    """A problem: a random matrix of rank r, and some of its entries with noise."""
    truth = rng.standard_normal((n, r)) @ rng.standard_normal((r, n))
    seen = rng.choice(n * n, round(oversampling * r * (2 * n - r)), replace=False)
    rows, cols = np.divmod(seen, n)
    sigma = noise_ratio * np.sqrt(np.mean(truth[rows, cols] ** 2))
    return truth, (rows, cols, truth[rows, cols] + sigma * rng.standard_normal(len(seen)), sigma)


def svt(n, rows, cols, values, sigma):
    """The paper's Algorithm 1. It stops when the residual is no larger than the noise."""
    tau, delta = 5 * n, 1.2 * n * n / len(values)

    def leading(y, count):
        return svds(csr_array((y, (rows, cols)), shape=(n, n)), count, v0=np.ones(n))

    y = math.ceil(tau / (delta * leading(values, 1)[1][0])) * delta * values
    rank = 0
    for step in range(1, MOST_STEPS + 1):
        u, s, vt = leading(y, rank + 1)
        while s.min() > tau:
            u, s, vt = leading(y, len(s) + 5)
        rank = np.sum(s > tau)
        estimate = (u * np.maximum(s - tau, 0)) @ vt
        residual = values - estimate[rows, cols]
        if np.mean(residual**2) <= sigma**2:
            return estimate, step
        y += delta * residual
    return estimate, MOST_STEPS


def run_svt(problem):
    """A method: it shows the solver the measurements alone, and scores its answer."""
    truth, measurements = problem
    estimate, steps = svt(len(truth), *measurements)
    return {"error": np.linalg.norm(estimate - truth) / np.linalg.norm(truth), "iterations": steps}


def plan(grid):
    for ratio in grid.noise_ratios:
        problem = ex.Call(draw, n=grid.n, r=grid.r, oversampling=grid.oversampling, noise_ratio=ratio)
        yield ex.Batch(problem, ex.Call(run_svt), grid.trials)


def analyse(trials, grid, published):
    found = ex.Analysis()
    over_noise = []
    for ratio, runs in ex.split(trials, "noise_ratio"):
        error = found.plot("SVT", ratio, ex.intervals.positive_mean(runs.error))
        found.claim(f"error_{ratio:g}", error)
        found.claim(f"steps_{ratio:g}", ex.intervals.mean(runs.iterations))
        over_noise.append(ex.intervals.positive_mean(runs.error / ratio))
    found.claim("below_noise", ex.largest(over_noise))
    return found


def figures(found, grid, published):
    axes = ex.Panel("", "noise ratio", "mean relative error", x_log=True, y_log=True)
    return [
        ex.Figure(
            "The error grows almost in step with the noise.", [ex.Plot(axes, [ex.Line("SVT")])], papers_trials="5"
        )
    ]


EXPERIMENT = ex.Experiment(title="Table 5.3: noisy entries", setup=Grid, plan=plan, analyse=analyse, figures=figures)
