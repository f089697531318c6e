"""GNMR in its "setting" variant.

P. Zilber and B. Nadler, "GNMR: A Provable One-Line Algorithm for Low Rank Matrix Recovery", SIAM Journal on
Mathematics of Data Science 4, 2022.
"""

import numpy as np
from gradient import spectral_start
from scipy.sparse import csr_array
from scipy.sparse.linalg import lsqr

TOLERANCE = 1e-7  # the relative change of the estimate in one step
INNER_TOLERANCE = 1e-10


def gnmr(data, rank, max_steps=30, callback=None):
    """The next factors U and V are the shortest for which Uₜ Vᵀ + U Vₜᵀ − Uₜ Vₜᵀ fits the entries best."""
    rows, cols = np.nonzero(~np.isnan(data))
    equations = np.repeat(np.arange(len(rows)), 2 * rank)
    unknowns = (rank * np.c_[rows, len(data) + cols][:, :, None] + np.arange(rank)).ravel()  # the rows of U, then of V
    u, v, _ = spectral_start(data, rank)
    estimate = u @ v.T
    for number in range(1, max_steps + 1):
        design = csr_array(
            (np.c_[v[cols], u[rows]].ravel(), (equations, unknowns)), (len(rows), rank * sum(data.shape))
        )
        target = data[rows, cols] + np.sum(u[rows] * v[cols], axis=1)
        solution = lsqr(design, target, atol=INNER_TOLERANCE, btol=INNER_TOLERANCE)[0]  # From 0 it finds the shortest.
        next_u, next_v = np.split(solution.reshape(-1, rank), [len(data)])
        answer = best_of_rank(np.c_[u, next_u - u], np.c_[next_v, v], rank)
        if callback:
            callback(number, answer)
        u, v, last, estimate = next_u, next_v, estimate, answer[0] @ answer[1].T
        if np.linalg.norm(estimate - last) <= TOLERANCE * np.linalg.norm(estimate):
            break
    return answer


def best_of_rank(left, right, rank):
    basis, triangle = np.linalg.qr(right)
    u, s, vt = np.linalg.svd(left @ triangle.T, full_matrices=False)
    return u[:, :rank] * s[:rank], basis @ vt[:rank].T
