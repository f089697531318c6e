"""The phase diagram: its analysis, its heat maps, and a user's own grid and matrix."""

import io

import numpy as np
import pandas as pd
import pytest
from made_up import MadeUp, Outcome, entry
from project import ROOT

import lrrepro as lr
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report import figure_layout
from lrrepro.replication.report.exhibits import trace_figures
from lrrepro.replication.user_solvers.analysis import analyse_user_trials
from lrrepro.trials.runner import measure
from lrrepro.trials.trial import Trial

NEEDS = {"with_complete": 1.2, "with_optspace": 2.0, "with_svt": 4.0, "run_user_solver": 3.0}  # times the limit


def solve(data, rank):
    raise AssertionError("These tests make up its trials.")


def metrics(problem, method, rng):
    n, r = problem["n"], problem["r"]
    oversampling = problem["density"] * n**2 / (r * (2 * n - r))
    error = 1e-6 if oversampling >= NEEDS[method.function.__name__] else 0.5
    return {"error": error, "energy": 1.0, "squared_error": error**2, "seconds": 1.0, "failure": ""}


def diagram(solvers=None, **parameters):
    return Config(ROOT, {"scale": "quick", "solvers": solvers}).entry("phase_diagram", parameters)


def first_problem(entry):
    batch = entry.tasks[0].batches[0]
    return Trial(batch.problem, batch.method, 0, 0).draw()


def test_the_rates_follow_each_solvers_edge():
    outcome = Outcome(entry("phase_diagram"), metrics)
    cells = pd.DataFrame(outcome.found.points).query("r == 8 and y == 1")  # Its limit is a density of 0.1536.
    assert cells.groupby("series").x.min().to_dict() == {"complete": 0.2, "optspace": 0.35, "svt": 0.65}
    assert (outcome.value("below_the_limit"), outcome.value("above_the_limit")) == (0, 1)
    assert outcome.verdict("below_the_limit") == outcome.verdict("above_the_limit") == "reproduced"


def test_a_solver_that_beats_the_limit_is_found_out():
    outcome = Outcome(entry("phase_diagram"), lambda _, method, rng: {"error": float("svt" not in method.text)})
    assert outcome.verdict("below_the_limit") == outcome.verdict("above_the_limit") == "differs"


def test_each_solver_and_the_users_gets_a_map_with_the_limit_on_it():
    mine = diagram(
        {"$mine": {"function": f"{__name__}:solve", "measurements": "entries"}}, n=50, methods=["svt"], error_rate=0.2
    )
    outcome = Outcome(mine, metrics)
    added = pd.DataFrame(row for task in mine.user_tasks for row in task.run(MadeUp(metrics)))
    users = analyse_user_trials(mine.contest, mine.published, outcome.trials, added)
    assert [(one.against, list(one.recovered)) for one in users.comparisons] == [("svt", [4, 3])]

    outcome.found.points += users.points
    (traced,) = trace_figures(mine, outcome.found, {}, {}, ROOT)
    ours, theirs = figure_layout.FigureLayout(traced).arranged().axes
    assert (ours.get_title(), theirs.get_title()) == ("svt", "$mine")
    assert theirs.collections[0].get_array().tolist() == [[0, 1, 1, 1], [0, 0, 0, 1], [0, 0, 0, 0]]
    densities, ranks = theirs.lines[0].get_data()
    assert np.interp(10, ranks, densities) == pytest.approx(900 / 2500 / 0.8, rel=1e-3)


def test_the_noise_and_the_outliers_are_those_of_the_grid():
    noisy = diagram(n=100, ranks=3, densities=0.5, noise_ratio=0.1, error_rate=0.2)
    problem = first_problem(noisy).scattered
    misses = np.abs(problem.entries.residual(problem.truth))
    assert (problem.truth.rank, len(misses), problem.truth.norm()) == (3, 5000, pytest.approx(100))
    assert problem.n_outliers == pytest.approx(1000, rel=0.1)
    assert np.mean(misses > 0.5) == pytest.approx(0.2 * 0.87, rel=0.1)
    assert np.mean(misses < 0.1) == pytest.approx(0.8 * 0.68, rel=0.05)
    assert noisy.setup.greatest_error == pytest.approx(0.101)


def test_a_users_matrix_is_cut_to_each_rank_and_an_edit_gives_new_trials(tmp_path, monkeypatch, rng):
    matrix = 1e3 * rng.standard_normal((30, 20))
    np.savetxt(tmp_path / "mine.csv", matrix, delimiter=",")
    (tmp_path / "notebooks").mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    grid = {"matrix": "mine.csv", "ranks": 2, "densities": 0.8, "methods": "optspace"}
    own = diagram(**grid)
    problem = first_problem(own)
    u, s, vt = np.linalg.svd(matrix)
    nearest = (u[:, :2] * s[:2]) @ vt[:2]
    assert problem.scattered.truth.to_dense() == pytest.approx(nearest / np.sqrt(np.mean(nearest**2)))
    assert own.setup.least_density(2) == 2 * 48 / 600
    assert measure(own.tasks[0].batches[0].method, problem)["error"] < 1e-3

    np.savetxt(tmp_path / "mine.csv", matrix + 1, delimiter=",")
    assert diagram(**grid).tasks[0].identity != own.tasks[0].identity
    with pytest.raises(lr.InputError, match=r"mine\.csv has changed"):
        first_problem(own)


def as_npy(array):
    content = io.BytesIO()
    np.save(content, array)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot read the matrix"),
        (b"", "it is empty"),
        (b"a,b\n1,2\n3,5\n", "no labels"),
        (b"1,\n3,5\n", "have no gaps"),
        (b"0,1,2\n5,3,8\n2,9,4\n", "first row counts up like labels"),
        (b"1 5\n2 3\n3 9\n", "first column counts up like labels"),
        (b"1 nan\n3 5\n", "1 of its entries are not finite"),
        (b"2 4\n3 6\n", "ranks go up to 2, but the matrix allows at most 1"),
        (b"0 0\n0 0\n", "allows at most 0"),
        (as_npy(np.ones(4)), "two or more rows and columns"),
        (as_npy(1j * np.eye(3)), "real numbers"),
        (as_npy(np.array([[{}]])), "must be a .npy file"),
        (as_npy(np.eye(3))[:-5], "must be a .npy file"),
    ],
    ids=range(13),
)
def test_a_bad_matrix_is_refused_with_its_cause(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "matrix").write_bytes(content)
    with pytest.raises(lr.InputError, match=cause):
        diagram(matrix=str(tmp_path / "matrix"), ranks=2, densities=1)


@pytest.mark.parametrize(
    ("grid", "cause"),
    [
        ({"methods": ["OptSpace"]}, "we have .*'optspace'"),
        ({"ranks": [2, 2]}, "ranks has a value twice"),
        ({"ranks": [101]}, "allows at most 100"),
        ({"densities": [1e-5]}, "leaves no entry"),
        ({"noise_ratio": 1}, "zeros count as recovered"),
    ],
)
def test_a_bad_grid_is_refused_with_its_cause(grid, cause):
    with pytest.raises(lr.InputError, match=cause):
        diagram(**grid)
