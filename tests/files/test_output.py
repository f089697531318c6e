"""What `lrrepro complete` writes: the file as it was, but for its gaps."""

import gzip
import stat

import numpy as np
import pandas as pd
import pytest
from helpers import fill, low_rank, with_gaps

FILES = {  # A gap stands in the braces, beside what it must become.
    "inch marks": 'part\ta\tb\tc\np\t2\t3\t5\n"12 inch\t4\t6\t10\nq\t6\t{|9}\t15\n"6 inch\t10\t15\t25\nr\t12\t18\t30\n',
    "inch marks that pair up to a valid cell": 'part,a,b\n"long,2,3\np,4,\nq 6",6,9\nr,8,12\ns,2,{|3}\nt,10,15\n',
    "inch marks that close no cell": 'part,a,b\n"long,2,3\np,4,{|6}\nq 6" wide,6,9\nr,8,12\n',
    "a comma after the data alone": "a,b,c\n2,4,6,\n{|3},6,9,\n1,2,3,\n4,8,{|12},\n5,10,15,\n",
    "a comma after the header alone": "a,b,c,\n2,4,6\n{|3},6,9\n1,2,3\n4,8,{|12}\n5,10,15\n",
    "R's spaces": '"n" "s s" "w"\n"p1" 2 3 5\n"p2" 4 {NA|6} 10\n"p3" 6 9 15\n"p4" 8 12 {NA|20}\n',
    "aligned columns": "   2.0    3.0\n   4.0    {NaN|6} \n   6.0    9.0\n   8.0   12.0\n",
    "percent": "site,q1,q2,q3\na,2%,3%,5%\nb,4%,{|6%},10%\nc,6%,9%,15%\nd,8%,12%,20%\n",
    "currencies": "x;a;b;c\np;-$2;3,5 €;5\nq;{|-$4};7 €;10\nr;-$6;{|10,5 €};15\ns;-$8;14 €;20\nt;-$10;17,5 €;25\n",
    "units by row": "x,a,b,c,d\np,1%,2%,{|3%},4%\nq,2,4,6,8\nr,3,6,9,12\ns,$4,$8,$12,$16\n",
    "a wrapped header": 'site,"first\nquarter",q2,q3\r\na,2,3,5\r\nb,4,{|6},10\r\nc,6,9,15\r\nd,8,12,20\r\n',
    "needless quotes and mixed ends": '"x","a","b"\r\n"p","2", 3.00\n"q","4",{""|6}\r"r",+6,9e0\n"s",8,1.2D+01',
    "time stamps": "a,b,t\n"
    + "".join(
        f"{k},{2 * k if k != 7 else '{|14}'},{17 * 10**17 + i}\n"
        for i, k in enumerate([5, 2, 7, 3, 9, 1, 4, 8, 6, 12, 11, 10])
    ),
    "a lower triangle": ",a,b,c,d\na,1,{|2},{|3},{|4}\nb,2,4,{|6},{|8}\nc,3,6,9,{|12}\nd,4,{|8},12,16\n",
}


def version(text, which):
    first, *parts = text.split("{")
    return (first + "".join(part.split("}")[0].split("|")[which] + part.split("}")[1] for part in parts)).encode()


@pytest.mark.parametrize("form", FILES)
def test_only_the_gaps_change(tmp_path, form):
    (source := tmp_path / "in.txt").write_bytes(version(FILES[form], 0))
    assert fill(source, "out.txt").read_bytes() == version(FILES[form], 1)


def test_a_compressed_table_goes_in_and_comes_out(tmp_path):
    (source := tmp_path / "in.csv.gz").write_bytes(gzip.compress(version(FILES["percent"], 0)))
    assert gzip.decompress(fill(source, "out.csv.gz").read_bytes()) == version(FILES["percent"], 1)


def test_noisy_fills_have_few_digits_keep_to_the_bounds_and_have_honest_deviations(tmp_path, rng):
    x = low_rank(rng, 200, 20, 2) + 0.3 * rng.standard_normal((200, 20))
    gaps = np.isnan(data := with_gaps(rng, x, 0.7))
    pd.DataFrame(data).rename(index="r{}".format, columns="c{}".format).to_csv(source := tmp_path / "in.csv")
    target = fill(source, "out.csv", "--bounds", "-4.95,", "--std", tmp_path / "std.csv")
    filled, stds = (pd.read_csv(path, index_col=0).to_numpy() for path in (target, tmp_path / "std.csv"))
    assert np.array_equal(filled[gaps], filled[gaps].round(2))
    assert filled[gaps].min() == -4.95 > filled[~gaps].min()
    assert not stds[~gaps].any()
    assert 0.86 < np.mean(np.abs(filled - x)[gaps] < 1.645 * stds[gaps]) < 0.94


def test_a_triangle_without_labels_draws_a_warning_that_names_the_flag(tmp_path, rng, capsys):
    points = rng.standard_normal((30, 2))
    squares = np.sum((points[:, None] - points) ** 2, axis=2)
    np.save(source := tmp_path / "in.npy", np.where(np.tri(30), squares, np.nan))
    fill(source, "out.npy")
    assert "if the matrix is symmetric, give --symmetric" in capsys.readouterr().err
    assert np.array_equal(np.load(fill(source, "out.npy", "--symmetric")), squares)
    np.save(source, rng.random((4, 4)))
    with pytest.raises(SystemExit, match=r"not symmetric: \(0, 1\)"):
        fill(source, "out.npy", "--symmetric")


def test_an_output_keeps_its_permissions_and_its_link(tmp_path):
    (source := tmp_path / "in.csv").write_bytes(version(FILES["percent"], 0))
    (private := tmp_path / "private.csv").touch(0o600)
    (tmp_path / "link.csv").symlink_to(private)
    assert fill(source, "link.csv").is_symlink()
    assert private.read_bytes() == version(FILES["percent"], 1)
    assert stat.S_IMODE(private.stat().st_mode) == 0o600


@pytest.mark.parametrize("scale", [1e-300, 1e-165, 1e155])
def test_a_file_in_an_extreme_unit_gets_the_same_fills_and_errors(tmp_path, capsys, rng, scale):
    data = with_gaps(rng, low_rank(rng, 60, 40, 2) + 0.01 * rng.standard_normal((60, 40)), 0.8)

    def filled_and_printed(unit):
        np.savetxt(tmp_path / "in.csv", unit * data, delimiter=",")
        return np.loadtxt(fill(tmp_path / "in.csv", "out.csv"), delimiter=",") / unit, capsys.readouterr().out

    (plain, plain_words), (scaled, scaled_words) = filled_and_printed(1), filled_and_printed(scale)
    assert scaled == pytest.approx(plain, abs=0.002)
    assert scaled_words == plain_words
