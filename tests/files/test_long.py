"""Tables of one entry a line, in the command and in Python."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from helpers import fill, low_rank

import lrrepro as lr

NAMES = ("reader", "book", "stars")


@pytest.fixture
def ratings(rng):
    """With the right value of each blank in the column `truth`."""
    rows, cols = np.nonzero(rng.random((30, 20)) < 0.7)
    truth = low_rank(rng, 30, 20, 2)[rows, cols].round(9)
    stars = np.where(rng.random(len(rows)) < 0.1, np.nan, truth)
    return pd.DataFrame({"reader": 101 + rows, "book": cols * 7, "stars": stars, "truth": truth})


@pytest.mark.parametrize("labels", [int, "u{}".format])
@pytest.mark.parametrize("header", [True, False])
def test_without_the_flag_it_stops_and_names_it(tmp_path, ratings, header, labels):
    ratings = ratings.sample(frac=1, random_state=0).assign(reader=lambda frame: frame.reader.map(labels))
    ratings.to_csv(source := tmp_path / "in.csv", index=False, header=header)
    with pytest.raises(SystemExit, match=f"--long {'reader,book,stars' if header else '1,2,3'} "):
        fill(source, "out.csv")
    assert fill(source, "out.csv", "--no-long").exists()


def test_a_matrix_of_small_whole_numbers_is_not_taken_for_long(tmp_path, rng):
    for rows in 8, 30, 300:
        table = pd.DataFrame(rng.integers(1, 6, (rows, 3)), columns=list("abc")).astype("Int64")
        table.iloc[::4, 2] = None
        table.to_csv(source := tmp_path / "in.csv", index=False)
        assert pd.read_csv(fill(source, "out.csv", "--no-row-labels")).notna().all(axis=None)


@pytest.mark.parametrize(
    ("columns", "form"),
    [
        ("reader,book,stars", {}),
        ("3,2,4", {"sep": ";", "decimal": ",", "lineterminator": "\r\n", "encoding": "utf-16"}),
        ("3,2,4", {"header": False, "sep": "\t"}),
        ("3,2,4", {"header": False, "sep": " ", "na_rep": "NA"}),
    ],
)
def test_the_blanks_are_filled_and_all_other_lines_stay(tmp_path, ratings, columns, form):
    table = ratings.assign(note='5" disk, "new"')[["note", "book", "reader", "stars", "truth"]]
    table.to_csv(source := tmp_path / "in.csv", index=False, **form)
    target = fill(source, "out.csv", "--long", columns)
    before, after = (
        path.read_bytes().decode(form.get("encoding", "utf-8")).splitlines(True) for path in (source, target)
    )
    assert [old != new for old, new in zip(before, after, strict=True)][-len(table) :] == table.stars.isna().tolist()
    reading = {key: form[key] for key in ("sep", "decimal", "encoding") if key in form}
    filled = pd.read_csv(target, header=0 if form.get("header", True) else None, **reading)
    assert filled.iloc[:, 3].to_numpy() == pytest.approx(table.truth, abs=1e-5)


@pytest.mark.parametrize("header", [True, False])
def test_the_pairs_of_a_second_file_get_values_and_strangers_are_named(tmp_path, ratings, capsys, header):
    ratings.dropna().to_csv(source := tmp_path / "in.csv", index=False)
    wanted = ratings[ratings.stars.isna()]
    pairs = pd.concat([wanted[["reader", "book"]], pd.DataFrame({"reader": [999], "book": [0]})])
    pairs.to_csv(tmp_path / "pairs.csv", index=False, header=header)
    with pytest.raises(SystemExit, match=r"nothing could be filled.*--pairs"):
        fill(source, "out.csv", "--long", "1,2,3")
    target = fill(source, "out.csv", "--long", "1,2,3", "--pairs", tmp_path / "pairs.csv", "--std", tmp_path / "s.csv")
    filled = pd.read_csv(target, names=None if header else NAMES)
    assert filled.stars.to_numpy() == pytest.approx([*wanted.truth, np.nan], abs=1e-5, nan_ok=True)
    assert "these rows have no entry and stay empty: 999" in capsys.readouterr().err
    assert pd.read_csv(tmp_path / "s.csv").value.tolist() == filled.stars[:-1].tolist()


def test_values_that_the_second_file_has_stay_beside_ours(tmp_path, ratings):
    ratings.to_csv(source := tmp_path / "in.csv", index=False)
    ratings.assign(stars=7)[:5].to_csv(pairs := tmp_path / "pairs.csv", index=False)
    filled = pd.read_csv(fill(source, "out.csv", "--long", "1,2,3", "--pairs", pairs))
    assert set(filled.stars) == {7}
    assert filled["fitted stars"].to_numpy() == pytest.approx(filled.truth, abs=1e-5)


@pytest.mark.parametrize("output", ["csv", "xlsx", "parquet"])
@pytest.mark.parametrize("format_", ["csv", "xlsx", "parquet"])
def test_any_format_of_tables_can_be_long(tmp_path, ratings, format_, output):
    if "parquet" in (format_, output):
        pytest.importorskip("pyarrow")
    source = tmp_path / f"in.{format_}"
    getattr(ratings, f"to_{format_}".replace("xlsx", "excel"))(source, index=False)
    filled = getattr(pd, f"read_{output}".replace("xlsx", "excel"))(
        fill(source, f"out.{output}", "--long", ",".join(NAMES))
    )
    assert filled.stars.to_numpy() == pytest.approx(ratings.truth, abs=1e-5)


@pytest.mark.parametrize(
    ("line", "columns", "cause"),
    [
        ("a,x,2", "1,2,3", r"position \('a', 'x'\) twice, as 1.0 and as 2.0"),
        ("c,x,good", "1,2,3", "row 6: 'good' is neither"),
        (",x,2", "1,2,3", "row 6: the label .* is blank"),
        ("c,x, y,2", "1,2,3", "row 6: it has 4 cells"),
        ("c,x,2%", "1,2,3", "not in the unit"),
        ("", "u,item,v", "--long names 'item'"),
        ("", "1,2,4", "--long names '4'"),
        ("", "1,u,3", "three different"),
    ],
)
def test_a_bad_line_or_flag_is_named(tmp_path, line, columns, cause):
    (source := tmp_path / "in.csv").write_text(f"u,i,v\na,x,1\na,y,2\nb,x,2\nb,y,\n{line}\n")
    with pytest.raises(SystemExit, match=cause):
        fill(source, "out.csv", "--long", columns)


def test_no_dense_matrix_is_formed(tmp_path):
    def run(n):
        lines = (f"{i},{(i + k) % n},{'' if k == 3 else 2}\n" for i in range(n) for k in range(4))
        (source := tmp_path / "in.csv").write_text("".join(lines))
        return fill(source, "out.csv", "--long", "1,2,3")

    run(10)  # Compiling a kernel must not count.
    tracemalloc.start()
    target = run(10_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10_000**2 / 2
    assert pd.read_csv(target, header=None)[2].to_numpy() == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize("kind", [int, str, "category"])
def test_python_fills_a_long_frame_and_pairs(ratings, kind):
    ratings = ratings.astype({"reader": kind}).set_axis(ratings.index[::-1])
    fit = lr.complete(ratings, long=NAMES)
    assert fit.shape == (30, 20)
    pd.testing.assert_frame_equal(fit.fill(ratings), ratings.assign(stars=ratings.truth), atol=1e-6)
    pairs = ratings[["book", "reader"]][5:8].assign(book=[*ratings.book[5:7], -1])
    assert fit.fill(pairs).stars.to_numpy() == pytest.approx([*ratings.truth[5:7], np.nan], abs=1e-6, nan_ok=True)
    assert fit.to_frame().loc[ratings.reader.iloc[0], ratings.book.iloc[0]] == pytest.approx(ratings.truth.iloc[0])


@pytest.mark.filterwarnings("ignore::lrrepro.errors.RecoveryWarning")
def test_python_warns_of_a_frame_that_looks_long_and_names_a_bad_label(ratings):
    with pytest.warns(lr.PoorFitWarning, match=r"long=\('reader', 'book', 'stars'\)"):
        lr.complete(ratings[list(NAMES)])
    with pytest.raises(lr.InputError, match="long names 'film'"):
        lr.complete(ratings, long=("reader", "film", "stars"))
    with pytest.raises(lr.InputError, match="long needs a DataFrame"):
        lr.complete(ratings.to_numpy(), long=(0, 1, 2))
