"""Users' solvers: their config, what they are handed, and their place in the cache."""

import sys

import numpy as np
import pandas as pd
import pytest
from project import ROOT

import lrrepro as lr
from lrrepro.experiment.definition import Analysis, CurveSource, SolverSlot
from lrrepro.experiment.estimate import Estimate
from lrrepro.papers.shared.completion import draw_entries
from lrrepro.papers.shared.scoring import assess
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.user_solvers.method import run_user_solver
from lrrepro.trials import digest
from lrrepro.trials.trial import Trial
from lrrepro.trials.work import Search


def on_entries(data, rank):
    result = lr.optspace(data, rank, max_iter=5)
    data[:] = 0  # A careless solver must not spoil the problem for the next.
    return result


def on_lines(a_rows, b_rows, a_cols, b_cols, rank):
    result = lr.svls(a_rows, b_rows, a_cols, b_cols, min(rank, len(a_rows)))
    return result.left, result.right


def on_operator(a, y, shape, rank):
    return lr.als(a, y, shape, rank, max_iter=3).to_dense()


def answering(data, rank, answer):
    return answer


def solver_entry(function, measurements="entries", **more):
    return {"function": f"test_user_solvers:{function}", "measurements": measurements, **more}


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
def test_every_slot_gives_a_users_solver_the_problems_of_its_series():
    solvers = {
        "a": solver_entry("on_entries", robust=True),
        "b": solver_entry("on_lines", "rows and columns"),
        "c": solver_entry("on_operator", "operator"),
    }
    entries = Config(ROOT, {"scale": "quick", "solvers": solvers}).entries.values()
    kinds = set()
    for entry in entries:
        ours = {work.problem.key for work in entry.experiment.plan(entry.setup)}
        works = [work for task in entry.user_tasks for work in getattr(task, "batches", [task])]
        works = [work for work in works if work.labels["purpose"] == "curve"]
        assert {work.problem.key for work in works} <= ours
        for work in sorted(works, key=lambda work: work.seconds):
            kind = work.problem.function, work.method.function, work.labels["series"]
            if kind in kinds:
                continue
            kinds.add(kind)
            easiest = {work.axis: work.levels[0]} if isinstance(work, Search) else {}
            drawn = Trial(work.problem.replacing(**easiest), work.method, 0, 0).draw()
            first, second = (work.method(drawn)["error"] for _ in range(2))
            assert 0 <= first == second < 1e3, entry.id
    assert len(kinds) > 12


def test_only_a_robust_solver_meets_corrupted_entries():
    entries = Config(ROOT, {"solvers": {"a": solver_entry("on_entries", only="sgmca,optspace")}}).entries
    assert [name for name, entry in entries.items() if entry.user_solvers] == ["optspace_rmse", "optspace_exact"]


def test_a_solver_meets_the_largest_matrices_only_if_it_is_sparse_and_asks_for_them():
    solvers = {
        "asks": solver_entry("on_entries", sparse=True, only="optspace_scale"),
        "sparse": solver_entry("on_entries", sparse=True),
        "dense": solver_entry("on_entries", only="optspace_scale,few_entries"),
    }
    assert list(Config(ROOT, {"solvers": solvers}).entry("optspace_scale").user_solvers) == ["asks"]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"function": "no_such_module:f"}, "solvers.mine: cannot load no_such_module:f"),
        ({"function": "test_user_solvers:absent"}, "no attribute 'absent'"),
        ({"function": "test_user_solvers.on_entries"}, "solvers.mine: write function as module:function"),
        ({"function": "mine.py:solve"}, "such as mine:solve for mine.py"),
        ({"measurements": "operator"}, r"cannot call on_entries\(a, y, shape, rank\), as it is defined as on_e"),
        ({"options": {"steps": 3}}, "unexpected keyword argument 'steps'"),
        ({"only": "svls_fig9"}, "solvers.mine.only: unknown svls_fig9"),
        ({"only": "svls_fig4"}, "none of its experiments has entries for it; docs/comparing.md lists"),
        ({"only": "sgmca_fig1"}, "corrupted entries need robust: true"),
        ({"only": "optspace_scale"}, "the largest matrices need sparse: true"),
    ],
)
def test_a_bad_entry_is_refused_before_any_work(given, cause):
    with pytest.raises(lr.InputError, match=cause):
        _ = Config(ROOT, {"solvers": {"mine": solver_entry("on_entries") | given}}).entries


def test_a_diverged_answer_is_a_failure_and_a_misshapen_one_an_error(rng):
    def score(answer):
        call = solver_entry("answering", code="", sparse=True, options={"answer": answer})
        return run_user_solver(draw_entries(rng, n=5, r=1, d=20), **call)

    scores = pd.DataFrame([score(np.full((5, 5), np.nan)), score(np.ones((5, 5)))])
    assert scores.error[0] == pytest.approx(1)
    assert scores.failure.tolist() == ["returned NaN or infinity", ""]
    with pytest.raises(lr.InputError, match=r"\(5, r\), or a Result, not tuple with shape \(5, 2\) .* \(2, 5\)"):
        score((np.ones((5, 2)), np.ones((2, 5))))
    for answer in None, (), np.ones(5), (np.ones((5, 1)),) * 3:
        with pytest.raises(lr.InputError, match="must return a real 5 × 5 matrix"):
            score(answer)


def test_a_matrix_and_its_factors_get_the_scores_that_our_methods_get(rng):
    problem = draw_entries(rng, n=30, r=2, d=500, noise_std=0.1)
    result = lr.optspace(problem.entries, 2)
    ours = assess(problem.truth, lambda: result, problem.entries.pattern)
    for answer in result, result.to_dense():
        theirs = run_user_solver(
            problem, **solver_entry("answering", code="", sparse=False, options={"answer": answer})
        )
        assert [theirs[name] / ours[name] for name in ("error", "seen_error", "unseen_error")] == pytest.approx([1] * 3)


@pytest.mark.parametrize("statement", ["import aid", "from aid import STEP", "from aid import *"])
def test_an_edit_to_a_neighbouring_script_changes_the_digest(tmp_path, monkeypatch, statement):
    def digest_with(step):
        (tmp_path / "aid.py").write_text(f"STEP = {step}")
        digest.code_digest.cache_clear()
        digest._read.cache_clear()
        return digest.code_digest("script", "solve")

    (tmp_path / "script.py").write_text(f"{statement}\ndef solve(): return aid.STEP if 'aid' in dir() else STEP")
    (tmp_path / "aid.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    assert digest_with(1) != digest_with(2)
    assert "aid" not in sys.modules


def test_a_users_curve_is_named_by_the_source_of_ours_whatever_the_legend_says():
    found = Analysis()
    found.plot("any words", 1, Estimate.exact(1, 1), source=CurveSource("ALM", "n = 5"))
    found.plot("ALM", 1, Estimate.exact(1, 1))
    found.plot("ALM, noise ratio 1", 1, Estimate.exact(1, 1), panel="ALM")
    labels = [SolverSlot("entries", "ALM").label(source, "mine") for source in found.sources.values()]
    assert labels == ["mine, n = 5", "mine", None]
