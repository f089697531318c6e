"""pandas alone gives our points from trials/<id>.csv, for an experiment of each shape."""

import numpy as np
import pandas as pd
import pytest
from project import ROOT
from scipy.special import expit, logit

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.downloads import save_trials

CONFIG = Config(ROOT, {"scale": "standard"})
KINDS = {"Hankel": "hankel", "Positive semidefinite": "psd", "Toeplitz": "toeplitz"}


@pytest.fixture
def tables(tmp_path):
    def trials_and_points(name, config=CONFIG):
        entry = config.entry(name)
        rows = pd.DataFrame(entry.own_progress(config.records.read(name)).rows)
        save_trials(tmp_path, name, [rows])
        return pd.read_csv(tmp_path / "trials" / f"{name}.csv"), pd.DataFrame(entry.analyse(rows).points)

    return trials_and_points


def assert_same(ours, points, *columns):
    assert len(points)
    assert points.y.tolist() == pytest.approx(ours[points.set_index(list(columns)).index].tolist())


@pytest.mark.parametrize(("name", "x"), [("als_fig1", "smnr_db"), ("als_fig2", "rho"), ("als_rank", "r / n")])
def test_a_ratio_of_means_in_decibels_for_als_and_its_bounds(tables, name, x):
    trials, points = tables(name)
    sums = trials.assign(x=trials.eval(x)).groupby(["kind", "series", "x"])[["energy", "squared_error"]].sum()
    points = points.assign(kind=points.panel.map(KINDS)).dropna(subset="kind")
    assert points.series.str.startswith("Bound").any()
    assert_same(10 * np.log10(sums.energy / sums.squared_error.replace(0, np.nan)), points, "kind", "series", "x")


def test_a_paired_gap_to_the_bound(tables):
    trials, points = tables("als_efficient")
    is_bound = trials.series.str.startswith("Bound")
    bounds = trials.loc[is_bound, ["kind", "smnr_db", "number", "efficient_error"]]
    pairs = trials[~is_bound].drop(columns="efficient_error").merge(bounds)
    sums = pairs.groupby(["kind", "series", "smnr_db"])[["squared_error", "efficient_error"]].sum()
    gaps = 10 * np.log10(sums.squared_error / sums.efficient_error)
    assert_same(gaps, points.assign(kind=points.panel.map(KINDS)), "kind", "series", "x")


def test_a_mean(tables):
    trials, points = tables("svls_scaling_n")
    means = trials.assign(panel="τ = " + trials.noise_std.astype(str)).groupby(["panel", "n"]).error.mean()
    assert_same(means, points, "panel", "x")


def test_a_median(tables):
    trials, points = tables("als_applications")
    medians = trials.assign(srer=-20 * np.log10(trials.error)).groupby(["panel", "series", "rho"]).srer.median()
    assert_same(medians, points, "panel", "series", "x")


def test_a_rate_of_success(tables):
    trials, points = tables("phase_diagram")
    rates = trials.assign(success=trials.error < 1e-3).groupby(["series", "density", "r"]).success.mean()
    assert_same(rates, points[points.r.notna()], "series", "x", "r")


def test_a_boundary_lies_where_a_logistic_curve_through_its_rows_has_it(tables):
    trials, points = tables("sgmca_fig2", CONFIG.replacing(scale="paper"))
    assert trials.success.equals(trials.error < 1e-3)
    edges, widths = np.meshgrid(np.linspace(0, 1, 501), np.geomspace(0.001, 0.05, 12))
    points = points[points.series.isin(["SGMCA", "ALM"]) & (points.panel == "")]
    assert len(points) == 16
    for point in points.itertuples():
        runs = trials[(trials.series == point.series) & (trials.n == point.x)]
        rates = expit(logit(0.5**0.1) + (edges[..., None] - runs.error_rate.to_numpy()) / widths[..., None])
        likelihood = np.where(runs.success, rates, 1 - rates).prod(axis=-1)
        assert point.low <= np.average(edges, weights=likelihood) <= point.high


@pytest.mark.parametrize("name", CONFIG.entries)
def test_no_label_hides_an_argument_of_its_trial(name):
    entry = CONFIG.entries[name]
    for work in entry.experiment.plan(entry.setup):
        arguments = work.problem.arguments | work.method.arguments
        assert all(arguments.get(label, value) == value for label, value in work.labels.items())
