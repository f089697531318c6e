"""Our solvers beside other packages', on the same problems and to the same error."""

import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import lrrepro as lr
from benchmarks.problems import Problem, completion, relative_error
from benchmarks.race import TARGET, Contender, in_turns, tuned
from benchmarks.textbook import dense_als, literal_psd_als
from lrrepro.linalg.factored import Factored

RANK = 5
TOLERANCES = (3e-6, 1e-6, 5e-7, 2e-7, 1e-7, 1e-8)

Pairing = tuple[str, Factored, Contender, Contender]  # problem, truth, ours, peer


def rows() -> Iterator[dict[str, str]]:
    warnings.simplefilter("ignore")
    for name, truth, ours, peer in (*_completion(), _robust(), _sensing()):
        calls = tuned(ours, truth), tuned(peer, truth)
        our_time, peer_time = in_turns(*calls)
        yield {
            "Problem": name,
            "Ours": _described(ours, calls[0]),
            "Peer": _described(peer, calls[1]),
            "Errors": ", ".join(f"{relative_error(call(), truth):.0e}" for call in calls),
            "Seconds": f"{our_time:.3g}, {peer_time:.3g}",
            "Ratio": f"{peer_time / our_time:.1f}",
        }


def _described(contender: Contender, call: partial[Any]) -> str:
    return ", ".join([contender.name, *(f"{name}={value}" for name, value in call.keywords.items())])


def _complete(problem: Problem, rank: int | None = RANK) -> Contender:
    name = "`complete`" if rank else "`complete`, finding the rank"
    return Contender(name, lambda tol: lr.complete(problem.observed, rank, tol=tol), TOLERANCES)


def _ten_sweeps(problem: Problem) -> Contender:
    return Contender("ten sweeps of NumPy ALS", partial(dense_als, problem.zero_filled, problem.mask, RANK), [10])


def _completion() -> Iterator[Pairing]:
    from cmfrec import CMF
    from gemelli.optspace import OptSpace
    from matrix_completion import svt_solve
    from scipy.sparse import coo_matrix

    problem, large = completion(500, RANK, 50_000), completion(4000, RANK, 320_000)
    name, truth, triplets = "n = 500, 20%", problem.truth, coo_matrix(problem.observed)

    def cmfrec(sweeps: int, **settings: Any) -> Any:
        bare = dict.fromkeys(("user_bias", "item_bias", "center", "finalize_chol", "precompute_for_predictions"), False)
        model = CMF(k=RANK, niter=sweeps, nthreads=1, **bare, **settings).fit(triplets)
        return model.A_, model.B_

    def gemelli(tol: float) -> Any:
        u, s, v = OptSpace(RANK, 500, tol).solve(problem.zero_filled)
        return u @ s, v

    def our_svt(tol: float, tau: float, step: float) -> Any:
        return lr.svt(problem.observed, tau, step, tol=tol, max_iter=400)

    def their_svt(tol: float, tau: float, step: float) -> Any:
        return svt_solve(problem.zero_filled, problem.mask, tau, step, epsilon=tol, max_iterations=400)

    choices = {"use_float": [False, True], "use_cg": [True, False], "lambda_": [1e-5, 1e-8]}
    best_cmfrec = Contender("cmfrec", cmfrec, range(7, 30), choices)
    yield name, truth, _complete(problem), best_cmfrec
    yield name, truth, _complete(problem, None), best_cmfrec
    ours = Contender("`optspace`", lambda tol: lr.optspace(problem.observed, RANK, tol=tol), TOLERANCES)
    yield name, truth, ours, Contender("gemelli", gemelli, TOLERANCES)
    steps = {"tau": [2500, 1500], "step": [7.5, 6]}
    ours = Contender("`svt`", our_svt, TOLERANCES[1:], steps)
    yield name, truth, ours, Contender("matrix-completion", their_svt, TOLERANCES[1:], steps)
    yield name, truth, _complete(problem), _ten_sweeps(problem)
    yield "n = 4000, 2%", large.truth, _complete(large), _ten_sweeps(large)


def _robust() -> Pairing:
    from tensorly.decomposition import robust_pca

    problem = completion(300, RANK, 63_000, corrupted=0.1)
    size = float(np.linalg.norm(problem.zero_filled))

    def tensorly(tol: float, **settings: Any) -> Any:
        # It counts the nuclear norm once for each side, and its tolerance is absolute.
        weights = {"reg_E": (0.7 * 300) ** -0.5, "reg_J": 0.5}
        return robust_pca(
            problem.zero_filled, problem.mask, tol * size, n_iter_max=200, verbose=0, **weights, **settings
        )[0]

    def alm(tol: float, growth: float) -> Any:
        return lr.alm(problem.observed, growth=growth, tol=tol, max_iter=200)

    growths = [1.1, 1.2, 1.3, 1.5]
    peer = Contender("tensorly", tensorly, TOLERANCES[1:], {"learning_rate": growths, "mu_init": [1e-2, 1e-3]})
    return "n = 300, robust", problem.truth, Contender("`alm`", alm, TOLERANCES[1:], {"growth": growths}), peer


def _sensing() -> Pairing:
    rng = np.random.default_rng(0)
    m, a = rng.standard_normal((100, 3)), rng.standard_normal((3000, 10_000)) / 3000**0.5
    truth, y = Factored(m, m), a @ (m @ m.T).ravel()

    def als(sweeps: int) -> Any:
        return lr.als(a, y, (100, 100), 3, structure="psd", refine=False, max_iter=sweeps)

    # Both take the same steps, so they need the same number.
    sweeps = next(count for count in range(5, 100) if relative_error(als(count), truth) <= TARGET)
    literal = Contender("Algorithm 1 written literally", partial(literal_psd_als, a, y, 100, 3), [sweeps])
    return "3000 × 10000 operator", truth, Contender("`als`", als, [sweeps]), literal
