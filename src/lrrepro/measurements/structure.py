"""Prior knowledge of a matrix's structure: a linear subspace, positive semidefiniteness, or both."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.linalg
from scipy import sparse

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import checks


@dataclass(frozen=True, eq=False)
class Structure:
    """`basis` has orthonormal columns that span the allowed vec(X), or is None if all are allowed."""

    basis: Any = None
    psd: bool = False

    @classmethod
    def checked(cls, structure: Any, shape: tuple[int, int], *, complex_ok: bool = False) -> "Structure":
        if structure is None:
            return cls()
        named = isinstance(structure, tuple | list) and any(isinstance(part, str) for part in structure)
        bases = []
        psd = False
        for part in structure if named else [structure]:
            if not isinstance(part, str):
                bases.append(_orthonormal_basis(part, shape, complex_ok))
            elif checks.one_of("structure", part, ("hankel", "toeplitz", "psd")) == "psd":
                psd = True
            else:
                bases.append(_diagonals_basis(shape, flipped=part == "toeplitz"))
        if len(bases) > 1:
            raise InputError("structure can join 'psd' with one linear structure; give others as one matrix S")
        if psd and shape[0] != shape[1]:
            raise InputError(f"structure 'psd' needs a square matrix, not {shape[0]} × {shape[1]}")
        return cls(bases[0] if bases else None, psd)

    @property
    def is_sequence(self) -> bool:
        """Whether one sequence fills the matrix, as for Hankel and Toeplitz. Only their bases are sparse."""
        return bool(sparse.issparse(self.basis))

    @property
    def is_free(self) -> bool:
        return self.basis is None and not self.psd

    def project(self, x: Array, rank: int) -> Array:
        """Apply the map P of Zachariah et al., section III-B. Two structures are applied one after the other."""
        if self.basis is not None:
            x = (self.basis @ (self.basis.conj().T @ x.ravel(order="F"))).reshape(x.shape, order="F")
        if self.psd:
            top = (len(x) - rank, len(x) - 1)
            values, vectors = scipy.linalg.eigh((x + x.conj().T) / 2, subset_by_index=top)
            x = (vectors * np.maximum(values, 0)) @ vectors.conj().T
        return x


def _diagonals_basis(shape: tuple[int, int], *, flipped: bool) -> sparse.csr_array:
    """Return one unit vector for each anti-diagonal (Hankel) or, if flipped, for each diagonal (Toeplitz)."""
    i, j = np.indices(shape)
    diagonal = (i + (shape[1] - 1 - j if flipped else j)).ravel(order="F")
    weights = 1 / np.sqrt(np.bincount(diagonal))
    return sparse.csr_array((weights[diagonal], (np.arange(diagonal.size), diagonal)))


def _orthonormal_basis(s: Any, shape: tuple[int, int], complex_ok: bool) -> Array:
    s = checks.finite("structure", s, ndim=2, complex_ok=complex_ok)
    if len(s) != shape[0] * shape[1]:
        raise InputError(f"structure has {len(s)} rows, but vec(X) has {shape[0] * shape[1]} entries")
    return scipy.linalg.orth(s)
