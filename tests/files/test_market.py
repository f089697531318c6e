"""Matrix Market files. SciPy writes and reads the regular ones, as an independent judge."""

import bz2
import gzip

import numpy as np
import pytest
import scipy.io
from helpers import fill
from scipy import sparse

X = np.outer([1, 2, 3, 4], [10, 20, 30])


def lines(spell, banner="coordinate real general"):
    entries = (f"{i + 1} {j + 1} {spell(x)}" for (i, j), x in np.ndenumerate(X) if (i, j) != (1, 1))
    return [f"%%MatrixMarket matrix {banner}", "4 3 11", *entries]


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(lines(lambda x: f"{x:.4e}".replace("e", "D"))),
        "\n".join(lines(lambda x: f"{x / 10}+001")),
        "\n".join(lines("+{:.1f}".format)),
        "\n".join(lines(str)) + " ",
        "\r\n\r\n".join(lines("\t{}  ".format, "Coordinate INTEGER General")),
        "\n% a comment\n".join(lines("{}.".format, "coordinate double general")),
        "%%MatrixMarket matrix array real general\n4 3\n"
        + "\n".join(map(str, X.T.flat)).replace("20\n40\n60", "20\nNaN\n60"),
    ],
)
@pytest.mark.parametrize(("suffix", "pack"), [("", bytes), (".gz", gzip.compress), (".bz2", bz2.compress)])
def test_any_spelling_is_read_rightly(tmp_path, text, suffix, pack):
    (source := tmp_path / f"in.mtx{suffix}").write_bytes(pack(text.encode()))
    assert np.array_equal(sparse.coo_array(scipy.io.mmread(fill(source, f"out.mtx{suffix}"))).toarray(), X)


def test_an_integer_beyond_64_bits_keeps_its_digits(tmp_path):
    (source := tmp_path / "in.mtx").write_text(
        "\n".join(lines(f"{{}}{'0' * 20}1".format, "coordinate integer general"))
    )
    assert f"1 1 10{'0' * 20}1\n" in (target := fill(source, "out.mtx")).read_text()
    assert scipy.io.mmread(target).toarray() == pytest.approx(X * 1e21)


@pytest.mark.parametrize("coordinates", [True, False])
@pytest.mark.parametrize(("symmetry", "sign"), [("symmetric", 1), ("skew-symmetric", -1)])
def test_symmetry_survives(tmp_path, rng, symmetry, sign, coordinates):
    half = np.outer(*rng.standard_normal((2, 20)))
    x, seen = half + sign * half.T, np.tril(rng.random((20, 20)) < 0.7, min(sign, 0))
    data = sparse.coo_array((x[seen], np.nonzero(seen)), x.shape) if coordinates else np.where(seen, x, np.nan)
    scipy.io.mmwrite(source := tmp_path / "in.mtx", data, symmetry=symmetry, comment="kept")
    target = fill(source, "out.mtx")
    assert scipy.io.mminfo(target)[3::2] == scipy.io.mminfo(source)[3::2]
    assert "%kept" in target.read_text()
    assert sparse.coo_array(scipy.io.mmread(target)).toarray() == pytest.approx(x, abs=1e-5)
    filled = np.load(fill(source, "out.npy"))
    assert np.array_equal(filled, sign * filled.T)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("vector coordinate real general\n2 1\n1 1", "line 1: it has 'vector'"),
        ("matrix coordinate complex hermitian\n2 2 1\n1 1 1 0", "line 1: it is complex"),
        ("matrix coordinate real symmetric\n2 3 1\n1 1 1", "line 2: .* cannot have the shape"),
        ("matrix coordinate real general\n2 2\n1 1 1", "line 2: it must give"),
        ("matrix coordinate real general\n2 2 2\n1 1 1", "line 3: the file ends after 1 of 2"),
        ("matrix coordinate real general\n2 2 1\n1 1 1\n2 2 1", "line 4: there are more entries"),
        ("matrix coordinate real general\n2 2 1\n0 1 1", "line 3: the row must be .* from 1 to 2"),
        ("matrix coordinate real general\n2 2 1\n1 1 1,5", "line 3: '1,5' is not"),
        ("matrix coordinate real general\n2 2 1\n1 1 1 2", "line 3: it must hold"),
        ("matrix coordinate real general\n2 2 1\n1 1 1e999", "line 3: '1e999' is not a finite"),
        ("matrix coordinate integer general\n2 2 1\n1 1 1.5", "line 3: '1.5' is not a finite whole"),
        ("matrix coordinate real symmetric\n2 2 2\n2 1 1\n1 2 3", "line 4: .* twice"),
        ("matrix coordinate real skew-symmetric\n2 2 1\n1 1 1", "line 3: .* zeros on its diagonal"),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, text, cause):
    (source := tmp_path / "in.mtx").write_text(f"%%MatrixMarket {text}\n")
    with pytest.raises(SystemExit, match=cause):
        fill(source, "out.mtx")
