import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
from helpers import error, hankel, low_rank
from scipy import sparse

import lrrepro as lr

N = 12


def draw(rng, shape, is_complex):
    return rng.standard_normal(shape) + (1j * rng.standard_normal(shape) if is_complex else 0)


def structured(rng, name, is_complex):
    """A matrix of rank 3, and the argument that describes its structure."""
    sequence = hankel(N, N - 2, (0.9j, 0.8 + 0.3j, -0.95)) if is_complex else hankel(N, N - 2)
    m = draw(rng, (N, 3), is_complex)
    waves = np.exp(1j * np.outer(range(N), [0.5, 1.7, -2] if is_complex else [0, 1.2, -1.2]))
    symmetric = np.eye(N * N) + np.eye(N * N).reshape(N, N, -1).transpose(1, 0, 2).reshape(N * N, -1)
    return {
        "none": (m @ draw(rng, (3, N - 2), is_complex), None),
        "hankel": (sequence, "hankel"),
        "toeplitz": (sequence[:, ::-1], "toeplitz"),
        "psd": (m @ m.conj().T, "psd"),
        "matrix": (m @ m.T, symmetric),
        "both": (np.real_if_close(waves @ waves.conj().T), ("toeplitz", "psd")),
    }[name]


@pytest.mark.parametrize("refine", [False, True])
@pytest.mark.parametrize("is_complex", [False, True])
@pytest.mark.parametrize("name", ["none", "hankel", "toeplitz", "psd", "matrix", "both"])
def test_exact_recovery(rng, name, is_complex, refine):
    x, structure = structured(rng, name, is_complex)
    a = draw(rng, (105, x.size), is_complex)
    assert error(lr.als(a, a @ x.ravel(order="F"), x.shape, 3, structure=structure, refine=refine), x) < 1e-8


@pytest.mark.filterwarnings("ignore::lrrepro.errors.ConvergenceWarning")
@pytest.mark.parametrize("name", ["hankel", "psd"])
def test_equals_algorithm_1_written_literally(rng, name):
    x, _ = structured(rng, name, False)
    (n, p), a, pinv = x.shape, rng.standard_normal((90, x.size)), np.linalg.pinv
    y = a @ x.ravel(order="F") + rng.standard_normal(90)

    def project(z):
        if name == "psd":
            values, vectors = np.linalg.eigh((z + z.T) / 2)
            return (vectors[:, -3:] * np.maximum(values[-3:], 0)) @ vectors[:, -3:].T
        diagonal = np.add.outer(range(n), range(p))
        return np.array([z[diagonal == k].mean() for k in range(n + p - 1)])[diagonal]

    u, s, _ = np.linalg.svd((a.T @ y).reshape(n, p, order="F"))
    left = u[:, :3] * s[:3]
    for _ in range(3):
        right = (pinv(a @ np.kron(np.eye(p), left)) @ y).reshape(3, p, order="F")
        right = pinv(left) @ project(left @ right)
        left = (pinv(a @ np.kron(right.T, np.eye(n))) @ y).reshape(n, 3, order="F")
        left = project(left @ right) @ pinv(right)
    assert error(lr.als(a, y, (n, p), 3, structure=name, refine=False, tol=0, max_iter=3), left @ right) < 1e-9


def tones(rng, length, sizes, damping, is_complex):
    frequencies = np.linspace(-2, 2, len(sizes)) if is_complex else np.linspace(0.5, 2.5, len(sizes))
    frequencies = rng.permutation(frequencies) + rng.uniform(-0.25, 0.25, len(sizes))
    rates = 1j * frequencies - damping * rng.uniform(0.3, 1.5, len(sizes))
    series = np.exp(np.outer(range(length), rates) + 1j * rng.uniform(0, 6, len(sizes))) @ sizes
    return series if is_complex else series.real


@pytest.mark.parametrize(
    ("rows", "sizes", "is_complex", "name"),
    [
        (24, [1, 0.5, 0.2], True, "hankel"),
        (24, [1, 0.5, 0.2], False, "hankel"),
        (6, [1, 0.5, 0.2], True, "hankel"),
        (32, [1, 0.3, 0.01], True, "toeplitz"),
        (24, [1, 0.5, 0.2], True, "matrix"),
    ],
)
def test_gaps_in_a_series_hide_no_weak_tone(rows, sizes, is_complex, name):
    times = np.add.outer(range(rows), range(65 - rows))[:, :: -1 if name == "toeplitz" else 1]
    flat_times = times.ravel(order="F")
    structure = np.eye(64)[flat_times] if name == "matrix" else name
    for seed in range(6):
        rng = np.random.default_rng(seed)
        x = tones(rng, 64, sizes, 0.03, is_complex)[times]
        a = sparse.eye_array(x.size, format="csr")[np.isin(flat_times, rng.permutation(64)[:38])]
        rank = len(sizes) * (1 if is_complex else 2)
        assert error(lr.als(a, a @ x.ravel(order="F"), x.shape, rank, structure=structure), x) < 1e-8


@pytest.mark.parametrize("rows", [64, 12])
def test_one_entry_for_each_sample_of_a_noisy_series_is_enough(rows):
    times = np.add.outer(range(rows), range(128 - rows))
    first_cells = np.unique(times.ravel(order="F"), return_index=True)[1]
    for seed in range(6):
        rng = np.random.default_rng(seed)
        series = tones(rng, 127, [1, 0.7, 0.5], 0, is_complex=False)
        seen = rng.permutation(127)[:60]
        a = sparse.eye_array(times.size, format="csr")[first_cells[seen]]
        y = series[seen] + 0.05 * series.std() * rng.standard_normal(60)
        assert error(lr.als(a, y, times.shape, 6, structure="hankel"), series[times]) < 0.035


def psd_of(parameters):
    return parameters.reshape(N, 3) @ parameters.reshape(N, 3).T


def hankel_of(parameters):
    sequence = list(parameters[:3])
    while len(sequence) < 2 * N - 3:
        sequence.append(parameters[3:] @ sequence[-3:])
    return scipy.linalg.hankel(sequence[:N], sequence[N - 1 :])


@pytest.mark.parametrize(("name", "model"), [("psd", psd_of), ("hankel", hankel_of)])
def test_refinement_reaches_the_least_squares_fit_within_the_structure(rng, name, model):
    truth = rng.standard_normal(3 * N) if name == "psd" else np.array([1, -2, 0.5, -0.8, 0.5, 0.7])
    x = model(truth)
    a = rng.standard_normal((100, x.size))
    y = a @ x.ravel(order="F") + 0.1 * np.linalg.norm(x) * rng.standard_normal(100)
    best = model(scipy.optimize.least_squares(lambda p: a @ model(p).ravel(order="F") - y, truth, ftol=1e-14).x)
    assert error(lr.als(a, y, x.shape, 3, structure=name, tol=1e-12), best) < 1e-5
    assert error(lr.als(a, y, x.shape, 3, structure=name, refine=False), best) > 1e-3


@pytest.mark.parametrize("form", ["variances", "matrix", "complex matrix"])
def test_prewhitening_equals_solving_the_whitened_problem(rng, form):
    x, a = low_rank(rng, 8, 7, 2), rng.standard_normal((50, 56))
    root = np.diag(rng.uniform(0.1, 3, 50)) if form == "variances" else draw(rng, (50, 80), "complex" in form)
    cov = root @ root.conj().T
    y, whiten = (
        a @ x.ravel(order="F") + 0.1 * root @ rng.standard_normal(len(root.T)),
        np.linalg.inv(scipy.linalg.sqrtm(cov)),
    )
    result = lr.als(a, y, x.shape, 2, noise_cov=np.diag(cov) if form == "variances" else cov)
    assert error(result, lr.als(whiten @ a, whiten @ y, x.shape, 2).to_dense()) < 1e-7


@pytest.mark.parametrize("name", ["none", "hankel", "psd"])
def test_a_sparse_operator_gives_the_answer_of_the_dense_one(rng, name):
    x, structure = structured(rng, name, False)
    a = sparse.random_array((110, x.size), density=0.2, rng=rng, data_sampler=rng.standard_normal)
    y = a @ x.ravel(order="F") + 0.01 * rng.standard_normal(110)
    expected = lr.als(a.toarray(), y, x.shape, 3, structure=structure).to_dense()
    assert error(lr.als(a, y, x.shape, 3, structure=structure), expected) < 1e-7


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"shape": (4, 4)}, "a has 12 columns, but a 4 × 4 matrix needs 16"),
        ({"shape": 12}, "shape must be a pair"),
        ({"y": np.ones(9)}, "y has 9 values"),
        ({"rank": 4}, "rank must be a whole number from 1 to 3"),
        ({"structure": "circulant"}, "structure must be one of"),
        ({"structure": "psd"}, "needs a square matrix"),
        ({"structure": ("hankel", "toeplitz")}, "one linear structure"),
        ({"structure": np.ones((5, 2))}, "structure has 5 rows"),
        ({"noise_cov": -1.0}, "noise_cov must be positive"),
        ({"noise_cov": np.ones((10, 10))}, "positive definite"),
        ({"noise_cov": np.ones(3)}, "10 variances"),
    ],
)
def test_bad_input(change, cause):
    with pytest.raises(lr.InputError, match=cause):
        lr.als(**{"a": np.ones((10, 12)), "y": np.ones(10), "shape": (4, 3), "rank": 1} | change)
