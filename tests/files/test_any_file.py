"""Random files: the right table, or a clear refusal. FUZZ_ROUNDS and FUZZ_SEED make a longer or another run."""

import csv
import io
import os
import random
from contextlib import suppress

import numpy as np
import pytest

from lrrepro.errors import InputError
from lrrepro.files.tables.labels import label_of
from lrrepro.files.tables.long_layout import find_places, looks_long
from lrrepro.files.tables.long_table import LongTable
from lrrepro.files.tables.market import read_market
from lrrepro.files.tables.text import TextFile
from lrrepro.files.tables.wide_layout import Hints
from lrrepro.files.tables.wide_table import WideTable

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "400"))
PIECES = [*'",;\t |%$-+.=#:\n\r\0é1290eD', '""', "NA", "\r\n", "1e999", "\ufeff", "9" * 30, "nan", "2019"]


@pytest.fixture
def draw():
    return random.Random(int(os.environ.get("FUZZ_SEED", "0")))


def random_table(draw):
    """Its bytes and its values."""
    values = np.array([[draw.randint(-9999, 9999) / 8 for _ in range(4)] for _ in range(draw.randint(4, 9))])
    values[draw.randrange(1, len(values)), draw.randrange(4)] = np.nan
    delimiter, decimal = draw.choice(",;\t|"), draw.choice(".,")
    header, labels, gap = draw.random() < 0.7, draw.random() < 0.7, draw.choice(["", "NA", "#N/A"])

    def label():
        return "x" + "".join(draw.choices('ab é",;\t\n', k=draw.randint(0, 4)))

    rows = [[label(), *(gap if x != x else f"{x:.4f}".replace(".", decimal) for x in row)] for row in values]
    rows = [row[not labels :] for row in [[label() for _ in range(5)]] * header + rows]
    text, quoting = io.StringIO(), draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=delimiter, lineterminator=draw.choice(["\n", "\r\n"]), quoting=quoting).writerows(rows)
    return text.getvalue().encode(draw.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), values


def damaged(draw, content):
    for _ in range(draw.randint(1, 6)):
        at = draw.randrange(len(content) + 1)
        content = content[:at] + draw.choice(["", *PIECES]).encode() + content[at + draw.choice([0, 0, 1, 3, 40]) :]
    return content


def test_a_table_that_the_csv_module_wrote_is_read_rightly_and_comes_back_as_it_was(draw):
    refused = 0
    for _ in range(ROUNDS):
        content, values = random_table(draw)
        try:
            table = WideTable.read(TextFile(content, "csv", None, None), Hints())
        except InputError:
            refused += 1
            continue
        assert np.array_equal(table.values, values, equal_nan=True), content
        assert b"".join(table.written(np.full(values.shape, np.nan), "csv")) == content
    assert refused < ROUNDS / 50


def test_a_damaged_table_is_refused_or_reads_back_as_it_was_written(draw):
    for _ in range(ROUNDS):
        content = damaged(draw, random_table(draw)[0])
        with suppress(InputError):
            document = TextFile(content, "csv", None, None)
            looks_long(document, Hints())
            table = WideTable.read(document, Hints())
            written = b"".join(table.written(np.where(np.isnan(table.values), 7.0, np.nan), "csv"))
            rows = list(TextFile(written, "csv", document.encoding, document.delimiter).rows())
            assert len(rows) == len(table.rows), content
            gaps = ((table.layout.body[i], table.layout.columns[j]) for i, j in np.argwhere(np.isnan(table.values)))
            assert all("7" in rows[i][j] for i, j in gaps), content
        with suppress(InputError):
            document = TextFile(content, "csv", None, None)
            long = LongTable.read(document, find_places(document, ["1", "2", "3"], Hints()), Hints())
            rows = list(document.rows())
            assert [label_of(rows[i][0]) for i in long.frame.index] == long.frame.row.tolist(), content


def test_a_damaged_market_file_is_refused_or_reads_back_as_it_was_written(draw):
    def small(shape):
        if shape[0] * shape[1] > 10_000:
            raise InputError("too large")

    accepted = 0
    for _ in range(5 * ROUNDS):
        symmetry = draw.choice(["general", "symmetric", "skew-symmetric"])
        body = draw.choice(
            ["coordinate real {}\n3 3 3\n2 1 1.5\n3 1 -2e3\n3 2 4\n", "array real {}\n2 2\n1\nnan\n3.25\n"]
        )
        content = b"%%MatrixMarket matrix " + body.format(symmetry).encode()
        content = content[:40] + damaged(draw, content[40:])
        try:
            market = read_market(content, small, Hints())
        except InputError:
            continue
        again = read_market(b"".join(market.written(market.values)), small, Hints())
        assert np.array_equal(again.values, market.values, equal_nan=True), content
        accepted += 1
    assert accepted
