"""The Cramér-Rao bound for row-and-column measurements, in closed form."""

import numpy as np

from lrrepro.linalg.arrays import Array
from lrrepro.linalg.factored import Factored


def rows_and_columns_crb(a_rows: Array, a_cols: Array, x: Factored) -> float:
    """Return the bound on E ‖X̂ − X‖² under independent noise of variance 1 on every measurement.

    The Fisher information is Δ ↦ G Δ + Δ H with G = a_rowsᵀ a_rows and H = a_cols a_colsᵀ, on the tangents
    U₀ A V₀ᵀ + U₁ B V₀ᵀ + U₀ C V₁ᵀ. In the eigenvectors of the blocks of G and H it is diagonal in B and C, and
    couples them only to the r² entries of A, so the trace of its inverse follows from one Schur complement.
    """
    u, v = np.linalg.qr(x.left)[0], np.linalg.qr(x.right)[0]
    g_inside, g_outside, g_coupling = _blocks(a_rows, u)
    h_inside, h_outside, h_coupling = _blocks(a_cols.T, v)
    rank = x.rank
    identity = np.eye(x.rank)
    b_diagonal = g_outside[:, None] + h_inside
    c_diagonal = h_outside[:, None] + g_inside

    def through_b_and_c(power: int) -> Array:
        via_b = np.einsum("pi,pj,pk,jl->ijkl", g_coupling, b_diagonal**-power, g_coupling, identity, optimize=True)
        via_c = np.einsum("pj,pi,pl,ik->ijkl", h_coupling, c_diagonal**-power, h_coupling, identity, optimize=True)
        return (via_b + via_c).reshape(rank**2, rank**2)

    schur = np.diag((g_inside[:, None] + h_inside).ravel()) - through_b_and_c(1)
    coupled = np.trace(np.linalg.solve(schur, np.eye(rank**2) + through_b_and_c(2)))
    unmeasured = (len(u) - rank - len(g_outside)) / h_inside + (len(v) - rank - len(h_outside)) / g_inside
    return float(coupled + np.sum(1 / b_diagonal) + np.sum(1 / c_diagonal) + unmeasured.sum())


def _blocks(a: Array, basis: Array) -> tuple[Array, Array, Array]:
    """Return the eigenvalues of aᵀa inside and outside the span of `basis`, and the block that couples the two."""
    inside = a @ basis
    inside_u, inside_s, _ = np.linalg.svd(inside, full_matrices=False)
    outside_u, outside_s, _ = np.linalg.svd(a - inside @ basis.T, full_matrices=False)
    count = min(len(outside_s), len(basis) - basis.shape[1])
    outside = (outside_u * outside_s)[:, :count]
    return inside_s**2, outside_s[:count] ** 2, outside.T @ (inside_u * inside_s)
