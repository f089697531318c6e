"""A file that follows RFC 4180 is read as that says. Python's csv module writes and reads them, as the judge."""

import csv

import numpy as np
import pytest
from helpers import fill

from lrrepro.files.tables.delimiters import detect_delimiter

K = [5, 2, 7, 3, 9, 1, 4, 8]
TEXTS = {
    "a note like a row": "Recounted.\nwas, 900, 950, before the audit",
    "a note like a row with a gap": "Recounted.\r\nwas, 30, , before the audit",
    "a note like a long row": 'Said "no".\nu1,x,,see\nu9,y,5,above',
    "a note of many lines": "p,1,2,x\n" * 1500 + "end",
    "a phone number": "+44 20 7946 1234",
    "a longer phone number": "+33 1 23 45 67 89",
    "semicolons": "a;1;2;3;b",
    "pipes": "4|8|15|16",
    "tabs": "x\t1\t2\ty",
}


def saved(path, rows, delimiter=",", **dialect):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter, **dialect).writerows(rows)
    return path


def read(path, delimiter=","):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter=delimiter))


def wide(text, at, gap):
    rows = [[f"s{k}", str(2 * k), gap if k == 2 else str(3 * k)] for k in K]
    return [[*row[:at], text, *row[at:]] for row in rows]


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize(("at", "header"), [(0, True), (1, False), (2, True), (3, True), (3, False)])
@pytest.mark.parametrize("text", TEXTS)
def test_a_column_of_text_is_no_part_of_the_matrix(tmp_path, text, at, header, quoting):
    top = [["p", "q", "r", "s"]] * header
    source = saved(tmp_path / "in.csv", top + wide(TEXTS[text], at, ""), quoting=quoting)
    assert read(fill(source, "out.csv")) == top + wide(TEXTS[text], at, "6")


@pytest.mark.parametrize("text", TEXTS)
def test_one_note_among_blank_ones_adds_no_row(tmp_path, text):
    rows = [["site", "a", "b", "note"], *wide("", 3, "")]
    rows[4][3] = TEXTS[text]
    filled = np.load(fill(saved(tmp_path / "in.csv", rows), "out.npy"))
    assert filled == pytest.approx(np.outer(K, [2, 3]), rel=1e-4)


@pytest.mark.parametrize("text", TEXTS)
def test_a_long_file_keeps_its_text(tmp_path, text):
    def rows(gap):
        values = ((k, item, k * size) for k in K for item, size in zip("xyz", (2, 5, 3), strict=True))
        return [list("uivn"), *([f"u{k}", i, gap if (k, i) == (2, "y") else str(v), TEXTS[text]] for k, i, v in values)]

    assert read(fill(saved(tmp_path / "in.csv", rows("")), "out.csv", "--long", "u,i,v")) == rows("10")


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("text", ["+44 20 7946 1234", "Jan 5, 2020", "Smith, J"])
def test_a_title_and_a_note_do_not_change_the_delimiter(tmp_path, text, delimiter):
    def rows(gap):
        return [["Sales 2020, by site"], ["site", "text", "a", "b"], *wide(text, 1, gap), ["Source: us"]]

    assert read(fill(saved(tmp_path / "in.csv", rows(""), delimiter), "out.csv"), delimiter) == rows("6")


def test_a_tsv_file_is_split_at_its_tabs_although_commas_would_do(tmp_path):
    source = saved(tmp_path / "in.tsv", wide("Jan 5, 2020", 3, ""), "\t")
    assert read(fill(source, "out.tsv"), "\t") == wide("Jan 5, 2020", 3, "6")


def test_the_lines_under_a_very_long_header_count():
    width = 100_000
    assert detect_delimiter("week 1 net," * width + "\n" + ("1.5," * width + "\n") * 3, ",") == ","


def test_decimal_commas_in_every_line_are_no_delimiters(tmp_path):
    lines = ["site;a, kg;b, kg", *(f"s{k};{2 * k},0;{3 * k},0" for k in K)]
    (source := tmp_path / "in.csv").write_text("\n".join(lines))
    assert np.array_equal(np.load(fill(source, "out.npy")), np.outer(K, [2, 3]))
