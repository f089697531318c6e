"""The format of the record."""

import lzma

import pandas as pd
import pytest

from lrrepro.trials.record_file import RecordError, RecordFile, as_recorded
from lrrepro.trials.trial import Call, Trial


def draw(rng, *, n, label=""):
    return rng.random()


def method(problem, **options):
    return {}


PROBLEM, METHOD = Call(draw, n=3, label='a "b", c\n'), Call(method, tol=1e-6, speedups=("x", "y"))


def trial(number=0, **metrics):
    stored = Trial(PROBLEM, METHOD, number, 0).description | {"key": str(number), "metrics": metrics}
    return as_recorded(stored | {"cpu_seconds": 0.123456, "versions": {"numpy": "2"}}, "abc", "a processor")


@pytest.fixture
def path(tmp_path):
    RecordFile(trial(number, error=number / 7) for number in range(300)).write(tmp_path / "one.csv.xz")
    return tmp_path / "one.csv.xz"


def test_metrics_keep_their_types_and_six_digits(tmp_path):
    exact = {"rank": 3, "whole": 3.0, "lost": None, "ok": True, "stop": "MAX_ITER", "text": "1", "empty": ""}
    trials = [trial(0, error=1 / 3, seconds=1 / 3, rounds=[2 / 3, None], **exact), trial(1, other=1e-300)]
    RecordFile(trials).write(path := tmp_path / "one.csv.xz")
    first, second = (RecordFile.read(path).find(PROBLEM, METHOD, number) for number in (0, 1))
    expected = exact | {"error": 0.333333, "seconds": 0.333, "rounds": [0.666667, None]}
    assert repr(sorted(first["metrics"].items())) == repr(sorted(expected.items()))
    assert second["metrics"] == {"other": 1e-300}
    assert (first["commit"], first["machine"], first["versions"]) == ("abc", "a processor", {"numpy": "2"})


def test_pandas_reads_a_file(path):
    table = pd.read_csv(path)
    assert table["metrics.error"].tolist() == pytest.approx(table.number / 7, rel=1e-5)
    assert (len(table), set(table.problem), set(table.method)) == (300, {"draw"}, {"method"})


def test_the_same_trials_give_the_same_bytes(path):
    before = path.read_bytes()
    RecordFile(reversed(list(RecordFile.read(path)))).write(path)
    assert path.read_bytes() == before


def test_a_question_has_the_arguments_and_not_the_code(tmp_path):
    older = trial()
    older["method"] = older["method"] | {"code": "older"}
    record = RecordFile([older])
    assert record.find(PROBLEM, METHOD, 0) is older
    assert record.find(PROBLEM.replacing(n=4), METHOD, 0) is None
    assert record.find(PROBLEM, METHOD.replacing(tol=1e-5), 0) is None


def edited(old, new):
    return lambda content: lzma.compress(lzma.decompress(content).replace(old, new, 1))


DAMAGE = {
    "cut short": lambda content: content[:-20],
    "one bit": lambda content: content[:300] + bytes([content[300] ^ 1]) + content[301:],
    "empty": lambda content: b"",
    "not compressed": lzma.decompress,
    "no text": lambda content: lzma.compress(b"\xff\xfe"),
    "a column renamed": edited(b"number", b"trial"),
    "a cell too many": edited(b",0.142857", b",0.142857,1"),
    "no number": edited(b"0.142857", b"0.14.2857"),
    "no arguments": edited(b'"{""speedups"":[""x"",""y""],""tol"":1e-06}"', b"3"),
    "another seed": edited(b"a processor,0,", b"a processor,1,"),
}


@pytest.mark.parametrize("how", DAMAGE)
def test_a_damaged_file_is_named_with_a_remedy(path, how):
    path.write_bytes(DAMAGE[how](path.read_bytes()))
    with pytest.raises(RecordError, match=r"one\.csv\.xz is damaged \(.+\)\. Restore it"):
        RecordFile.read(path)
