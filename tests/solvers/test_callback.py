"""Every iterative solver shows its steps to a callback, and gives the same result with it."""

import numpy as np
import pytest

import lrrepro as lr

pytestmark = pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")

RNG = np.random.default_rng(0)
X = 1e150 * RNG.standard_normal((60, 2)) @ RNG.standard_normal((2, 40))
DATA = np.where(RNG.random(X.shape) < 0.6, X, np.nan)
MARKED = DATA * np.r_[np.ones(39), 100]
MARKED[3, 4] = 1e156
TABLE = DATA / 1e150 * np.geomspace(1, 1e4, 40) + 7
WIDE = RNG.standard_normal((6, 1)) @ RNG.standard_normal((1, 9000)) + (RNG.random((6, 9000)) < 0.01)
ROWS, COLS = RNG.standard_normal((4, 60)), RNG.standard_normal((40, 4))
NOISY_COLS = X @ COLS + 1e149 * RNG.standard_normal((60, 4))
SERIES = np.exp(0.3j * np.add.outer(np.arange(8), np.arange(8)))
A = RNG.standard_normal((40, 64))
Y = A @ SERIES.ravel(order="F") + 0.01 * RNG.standard_normal(40)

ONE_FIT = {
    "svt": lambda **more: lr.svt(DATA, **more),
    "apgl": lambda **more: lr.apgl(DATA, **more),
    "optspace": lambda **more: lr.optspace(DATA, 2, as_published=True, **more),
    "alm": lambda **more: lr.alm(DATA, 2, lam=0.2, **more),
    "aop": lambda **more: lr.aop(DATA, 2, 5, as_published=True, **more),
    "sgmca": lambda **more: lr.sgmca(DATA, 2, lam=0.02, as_published=True, **more),
    "als": lambda **more: lr.als(A, Y, (8, 8), 1, **more),
    "svls": lambda **more: lr.svls(ROWS, ROWS @ X, COLS, NOISY_COLS, 2, refine=True, **more),
}
SEVERAL_FITS = {
    "complete": lambda **more: lr.complete(DATA, **more),
    "complete on a table": lambda **more: lr.complete(TABLE, **more),
    "robust complete": lambda **more: lr.complete(MARKED, robust=True, **more),
    "optspace without the rank": lambda **more: lr.optspace(DATA, **more),
    "alm beside a marker": lambda **more: lr.alm(MARKED, **more),
    "alm on a wide matrix": lambda **more: lr.alm(WIDE, **more),
    "sgmca around a solver": lambda **more: lr.sgmca(MARKED, solver=lr.alm, **more),
    "aop beside a marker": lambda **more: lr.aop(MARKED, 2, 3, **more),
    "als with a structure": lambda **more: lr.als(A, Y, (8, 8), 1, structure="hankel", **more),
}


def distance(first, second):
    return np.abs(first - second).max() / np.abs(second).max()


@pytest.mark.parametrize("name", ONE_FIT | SEVERAL_FITS)
def test_the_steps_lead_to_the_result_which_the_callback_cannot_change(name):
    solve = (ONE_FIT | SEVERAL_FITS)[name]
    seen = {}

    def note_and_spoil(step, estimate):
        left, right = estimate
        seen[step] = left @ right.conj().T
        left[:] = right[:] = 0

    result, plain = solve(callback=note_and_spoil), solve()
    assert np.array_equal(result.left, plain.left) and np.array_equal(result.right, plain.right)
    assert list(seen) == list(range(1, len(seen) + 1))
    answer = result.left @ result.right.conj().T
    assert distance(seen[len(seen)], answer) < 1e-4
    if name in ONE_FIT:
        assert len(seen) == result.iterations
    else:  # The steps themselves are in the data's units, and not only the answer that may follow them.
        assert min(distance(seen[step], answer) for step in list(seen)[:-1]) < 0.01


def test_a_fit_on_logarithms_shows_only_its_answer():
    seen = []
    result = lr.complete(np.exp(DATA / 1e150), log=True, callback=lambda _, pair: seen.append(pair[0] @ pair[1].T))
    assert len(seen) == 1 and distance(seen[0], result.left @ result.right.T) < 1e-9


def test_a_callback_may_call_a_solver_and_may_raise():
    steps = []

    def callback(step, _):
        lr.complete(np.ones((3, 3)))
        steps.append(step)
        if step == 3:
            raise KeyError

    with pytest.raises(KeyError):
        lr.svt(DATA, callback=callback)
    lr.svt(DATA)
    assert steps == [1, 2, 3]


def test_a_callback_that_is_no_function_is_refused():
    with pytest.raises(lr.InputError, match="callback must be a function"):
        lr.svt(DATA, callback=[])
