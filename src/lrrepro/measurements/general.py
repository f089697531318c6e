"""General linear measurements y = a @ X.ravel(order="F") + noise."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.linalg
from scipy import sparse

from lrrepro.errors import InputError
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.dense import least_squares
from lrrepro.linalg.factored import Factored
from lrrepro.linalg.operators import Dense
from lrrepro.linalg.stack_products import stack_times, transposed_times_stack
from lrrepro.measurements import checks
from lrrepro.measurements.scale import in_units, unit_of

_ROWS_AT_ONCE = 16
_ASYMMETRY = 1e-8  # what rounding may leave in a covariance, relative to its largest entry


@dataclass(frozen=True, eq=False)
class Sensing:
    """The matrix `a`, dense or sparse. Its k-th row, reshaped, is the n × p matrix Aₖ."""

    a: Any
    shape: tuple[int, int]

    @classmethod
    def checked(cls, a: Any, shape: Any, *, complex_ok: bool = False, name: str = "a") -> "Sensing":
        if isinstance(a, Sensing):
            return a
        rows, columns = checks.matrix_shape(shape)
        if sparse.issparse(a):
            a = sparse.csr_array(a)
            values = checks.finite(name, a.data, ndim=1, complex_ok=complex_ok)
            a = sparse.csr_array((values, a.indices, a.indptr), shape=a.shape)
        else:
            a = np.ascontiguousarray(checks.finite(name, a, ndim=2, complex_ok=complex_ok))
        if a.shape[-1] != rows * columns:
            raise InputError(
                f"{name} has {a.shape[-1]} columns, but a {rows} × {columns} matrix needs {rows * columns}"
            )
        return cls(a, (rows, columns))

    @property
    def count(self) -> int:
        return self.a.shape[0]

    def normalised(self) -> tuple["Sensing", float]:
        """Return an operator of ordinary size, and the factor by which this one exceeds it."""
        gain = unit_of(self.a.data if sparse.issparse(self.a) else self.a)
        return Sensing(in_units(self.a, gain), self.shape), gain

    def checked_values(self, name: str, y: Any, *, complex_ok: bool = False) -> Array:
        values = checks.finite(name, y, ndim=1, complex_ok=complex_ok)
        if len(values) != self.count:
            raise InputError(f"{name} has {len(values)} values, but the operator has {self.count} rows")
        return values

    def adjoint(self, y: Array) -> Array:
        return (y.conj() @ self.a).conj().reshape(self.shape, order="F")

    def times(self, matrix: Any) -> Array:
        """Return a @ matrix, for a vector or a dense or sparse matrix."""
        if not sparse.issparse(matrix):
            return self.a @ matrix
        if sparse.issparse(self.a):
            return (self.a @ matrix).toarray()
        # In blocks of rows, because SciPy would copy all of `a` at once.
        starts = range(0, self.count, _ROWS_AT_ONCE)
        return np.vstack([self.a[start : start + _ROWS_AT_ONCE] @ matrix for start in starts])

    def with_left(self, left: Array) -> Array:
        """Return the transpose of leftᵀ Aₖ for every k, in the shape (m, p, r). Flattened, this is a (I ⊗ left)."""
        n, p = self.shape
        if sparse.issparse(self.a):
            return (self.a @ sparse.kron(sparse.eye_array(p), left)).toarray().reshape(self.count, p, -1)
        return stack_times(self.a.reshape(-1, p, n), left)

    def with_right(self, right: Array) -> Array:
        """Return the transpose of Aₖ right for every k, in the shape (m, r, n). Flattened, this is a (right ⊗ I)."""
        n, p = self.shape
        if sparse.issparse(self.a):
            return (self.a @ sparse.kron(right, sparse.eye_array(n))).toarray().reshape(self.count, -1, n)
        return transposed_times_stack(right, self.a.reshape(-1, p, n))

    def solve(self, design: Array, y: Array, guess: Array) -> tuple[Array, Array]:
        """Return the least-squares solution and its residual, for a flattened `with_left` or `with_right`."""
        x = least_squares(design, y)
        return x, y - design @ x


@dataclass(frozen=True, eq=False)
class GeneralMeasurements:
    """Measurements behind the same two maps that `Entries` has.

    The user's operator is `gain` times `sensing`, and the user's matrix is `unit` times the one that is measured here.
    """

    sensing: Sensing
    values: Array
    unit: float = 1.0
    gain: float = 1.0

    @classmethod
    def normalised(cls, sensing: Sensing, y: Array) -> "GeneralMeasurements":
        sensing, gain = sensing.normalised()
        size = unit_of(y)
        return cls(sensing, in_units(y, size), size / gain, gain)

    @property
    def shape(self) -> tuple[int, int]:
        return self.sensing.shape

    def forward(self, matrix: Factored) -> Array:
        return self.sensing.times(matrix.to_dense().ravel(order="F"))

    def adjoint(self, values: Array) -> Dense:
        return Dense(self.sensing.adjoint(values))


@dataclass(frozen=True, eq=False)
class Whitener:
    """Multiplication by C^(-1/2), for a covariance C given as a variance, variances or a matrix."""

    root: Array

    @classmethod
    def checked(cls, noise_cov: Any, count: int, *, complex_ok: bool = False) -> "Whitener":
        cov = checks.finite("noise_cov", noise_cov, ndim=None, complex_ok=complex_ok)
        if cov.shape not in ((), (count,), (count, count)):
            raise InputError(
                f"noise_cov must be a number, {count} variances or a {count} × {count} matrix, "
                f"but its shape is {cov.shape}"
            )
        if cov.ndim < 2:
            if np.any(cov.real <= 0) or np.any(cov.imag != 0):
                raise InputError("noise_cov must be positive")
            return cls(np.broadcast_to(np.sqrt(cov.real), count))
        if np.abs(cov - cov.conj().T).max() > _ASYMMETRY * np.abs(cov).max():
            raise InputError("noise_cov must be symmetric (Hermitian if complex)")
        try:
            return cls(np.linalg.cholesky(cov))
        except np.linalg.LinAlgError as error:
            raise InputError("noise_cov must be positive definite") from error

    def __call__(self, rows: Any) -> Any:
        if self.root.ndim == 1:
            return sparse.diags_array(1 / self.root) @ rows
        dense = rows.toarray() if sparse.issparse(rows) else rows
        return np.ascontiguousarray(scipy.linalg.solve_triangular(self.root, dense, lower=True))
