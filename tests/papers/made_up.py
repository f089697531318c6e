"""Run an experiment's plan and analysis on trials whose outcome a test dictates."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
from project import ROOT
from scipy.special import expit, logit

from lrrepro.experiment.verdicts import judge
from lrrepro.replication.config.run_config import Config
from lrrepro.trials.success_curve import BOUNDARY_RATE


@cache
def entry(name, scale="paper"):
    return Config(ROOT, {"scale": scale}).entry(name)


class MadeUp:
    """In the place of the runner. `metrics` gets a trial's problem and method, and a generator of random numbers."""

    def __init__(self, metrics, seed=0):
        self.metrics, self.rng, self.records = metrics, np.random.default_rng(seed), {}

    def run(self, problem, method, number):
        key = problem.key, method.key, number
        if key not in self.records:
            metrics = self.metrics(problem.arguments, method, self.rng)
            bookkeeping = {"number": number, "key": str(key), "cpu_seconds": 0}
            self.records[key] = {"problem": {"arguments": problem.arguments}, "metrics": metrics} | bookkeeping
        return self.records[key]


class Outcome:
    def __init__(self, entry, metrics, seed=0):
        self.entry, self.trials = entry, pd.DataFrame(entry.rows(MadeUp(metrics, seed)))
        self.found = entry.analyse(self.trials)
        self.figures = entry.experiment.figures(self.found, entry.setup, entry.published)

    def value(self, claim):
        return self.found.claims[claim].value

    def verdict(self, claim):
        return judge(self.entry.published.claims[claim], self.entry.estimates(self.found)[claim])


def searched_trial(rng, margin, width):
    """One that lies `margin` on the easy side of a boundary."""
    error = float(rng.random() > expit(logit(BOUNDARY_RATE) + margin / width))
    return {"error": error, "best_error": error, "round_errors": [error]}


def small(name, **changes):
    """The quick scale's grid, with what a claim needs to be settled."""
    quick = entry(name, "quick")
    return replace(quick, setup=quick.setup.model_copy(update=changes))


def about(value, rng):
    return value * rng.uniform(0.99, 1.01)
