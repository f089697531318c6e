"""The rules by which trials agree and a kind has moved, on a made-up solver that a test can change."""

from types import SimpleNamespace

import numpy as np
import pytest

from lrrepro.replication.config.stored_calls import PlannedCode
from lrrepro.replication.record import examination
from lrrepro.trials.closeness import CLOSE, ROUGH
from lrrepro.trials.kinds import kind_of, sample_order
from lrrepro.trials.runner import measure
from lrrepro.trials.trial import Call, Trial
from lrrepro.trials.work import Batch

SIZES = 10, 20, 50, 100, 200, 500, 1000
SEEDS = [str(seed) for seed in range(10)]


def draw(rng, *, n, noise=1):
    return {"n": n, "value": 2 + rng.standard_normal(1)[0] / 10, "later": rng.standard_normal()}


def run(problem):
    return run.solver(problem)


def steady(problem):
    return {
        "error": problem["value"],
        "iterations": 100,
        "stop": "MAX_ITER",
        "seconds": np.random.default_rng().random(),
    }


def chaotic(problem, rounding=0):
    """The last digits of the problem, or of the processor, move its error by a fifth."""
    swing = np.random.default_rng([np.float64(problem["value"]).view(np.uint64), rounding]).uniform(0.9, 1.1)
    return steady(problem) | {"error": swing}


def direct(problem):
    return {"error": problem["value"]}


def scaled(solver, factor, where=lambda problem: True):
    return lambda problem: solver(problem) | {"error": solver(problem)["error"] * (factor if where(problem) else 1)}


def recorded_with(solver, sizes=SIZES, count=20):
    run.solver = solver
    trials = [Trial(Call(draw, n=n), Call(run), number, 0) for n in sizes for number in range(count)]
    return [
        trial.description
        | {
            "key": trial.key,
            "metrics": measure(trial.method, trial.draw()),
            "cpu_seconds": trial.problem.arguments["n"],
        }
        for trial in trials
    ]


@pytest.fixture
def examined():
    def examined(trials, solver, seed="0", *, is_edited=True):
        run.solver = solver
        code = PlannedCode([SimpleNamespace(plan=[Batch(Call(draw), Call(run), 1)])])
        code.is_current = lambda trial: not is_edited
        return examination.examine(trials, code, 1, seed, {})

    return examined


def test_the_effort_follows_the_code(examined):
    trials = recorded_with(steady)
    assert [len(examined(trials, steady, is_edited=edited).compared) for edited in (False, True)] == [1, 8]


@pytest.mark.parametrize("change", [{"iterations": 99}, {"stop": "RESIDUAL"}, {"error": None}, {"new": 1}])
def test_any_change_in_a_steady_trial_is_seen(examined, change):
    assert examined(recorded_with(steady), lambda problem: steady(problem) | change, is_edited=False).has_moved


@pytest.mark.parametrize(("factor", "has_moved"), [(1.00001, False), (1.001, True), (1.42, True)])
def test_a_trial_at_its_limit_of_steps_is_held_closely(examined, factor, has_moved):
    assert examined(recorded_with(steady), scaled(steady, factor)).has_moved == has_moved


@pytest.mark.parametrize("solver", [steady, direct])
@pytest.mark.parametrize("size", [SIZES[0], SIZES[-1]])
def test_a_fault_at_one_end_of_an_argument_is_found_with_every_seed(examined, solver, size):
    trials = recorded_with(solver)
    faulty = scaled(solver, 1.001, lambda problem: problem["n"] == size)
    assert all(examined(trials, faulty, seed).has_moved for seed in SEEDS)


def test_a_trial_that_rounding_moves_gets_that_much_room_and_no_more(examined):
    def elsewhere(problem):
        return chaotic(problem, rounding=1)

    trials = recorded_with(chaotic)
    assert not any(examined(trials, elsewhere, seed).has_moved for seed in SEEDS)
    assert examined(trials, lambda problem: elsewhere(problem) | {"iterations": 50}).has_moved


def test_a_shift_in_one_direction_is_found_within_that_room(examined):
    trials = recorded_with(chaotic)
    checks = [examined(trials, scaled(lambda problem: chaotic(problem, 1), 1.23), seed) for seed in SEEDS]
    assert all(check.has_moved for check in checks)
    assert any("error rose in 15 trials and fell in 0" in str(check) for check in checks)


@pytest.mark.parametrize(("solver", "count", "has_moved"), [(steady, 20, False), (direct, 20, True), (steady, 3, True)])
def test_one_trial_decides_only_if_it_does_not_iterate_or_has_few_others(examined, solver, count, has_moved):
    trials = recorded_with(solver, [10], count)
    sample_order(trials, "0")[0][0]["metrics"]["error"] *= 2
    check = examined(trials, solver)
    assert (len(check.disagreements), check.has_moved) == (1, has_moved)


def test_a_solver_that_now_fails_has_moved(examined):
    check = examined(recorded_with(steady), lambda problem: 1 / 0)
    assert (check.has_moved, "it now fails with ZeroDivisionError" in str(check)) == (True, True)


def test_a_nudge_changes_the_last_digits_of_the_first_normal_numbers_alone():
    trial = Trial(Call(draw, n=1), Call(run), 0, 0)
    plain, first, second = (trial.draw(nudge) for nudge in range(3))
    assert len({plain["value"], first["value"], second["value"]}) == 3
    assert (first["value"], first["later"]) == (pytest.approx(plain["value"], rel=1e-7), plain["later"])


def test_the_order_is_seeded_begins_with_a_cheap_trial_and_reaches_all():
    trials = recorded_with(steady)
    trials[77]["metrics"]["stop"] = "DIVERGED"
    orders = [sample_order(trials, seed) for seed in SEEDS]
    assert sample_order(trials[::-1], "0") == orders[0] != orders[1]
    for order, hard_size in orders:
        assert order[0]["cpu_seconds"] <= 100
        assert trials[77] in order[:hard_size]
        assert sorted(trial["key"] for trial in order) == sorted(trial["key"] for trial in trials)


def test_a_problem_without_noise_is_a_kind_of_its_own():
    def kind(**arguments):
        return kind_of(Trial(Call(draw, **arguments), Call(run), 0, 0).description)

    assert kind(n=5, noise=0.1) == kind(n=3, noise=0.3) != kind(n=3, noise=0.0)


def test_which_numbers_are_compared():
    kept = {"error": 1e-9, "big": 100.0, "list": [1, 2], "lost": None, "seconds": 1.0, "gone": 1, "iterations": 5}
    fresh = {"error": 3e-9, "big": 100.05, "list": [1, 2, 3], "lost": 0.5, "seconds": 9.0, "iterations": 6}
    rough, close = ([reason.split()[0] for reason in limits.differences(kept, fresh)] for limits in (ROUGH, CLOSE))
    assert (rough, close) == (["list", "lost", "gone"], ["error", "big", "list", "lost", "gone", "iterations"])
    assert not ROUGH.agree(float("inf"), 1.0)


def test_a_record_cannot_name_a_function_from_outside(examined):
    (trial,) = recorded_with(steady, [10], 1)
    trial["method"] = {"name": "run_user_solver", "arguments": {"function": "sys:exit"}, "code": ""}
    check = examined([trial], steady)
    assert (check.has_moved, "no longer exists" in str(check)) == (True, True)
