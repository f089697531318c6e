"""One experiment's file of the record: its trials as a compressed table. docs/architecture.md gives the format.

A recorded trial is found by its question, which leaves out the code that answered it. So it outlives an edit.
"""

import csv
import hashlib
import io
import json
import lzma
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from lrrepro.errors import InputError
from lrrepro.support.atomic import write_atomically
from lrrepro.trials.store import StoredTrial
from lrrepro.trials.trial import Call, call_text, fingerprint

Question = tuple[str, str, int]  # the problem and the method, each with its arguments, and the trial's number

_COLUMNS = [
    "problem",
    "problem_arguments",
    "method",
    "method_arguments",
    "problem_code",
    "method_code",
    "commit",
    "versions",
    "machine",
    "seed",
    "number",
    "cpu_seconds",
]
_CHECKSUM = "checksum"  # the next column, which format 1 lacks
_UNSEALED = "<checksum>"  # stands in that column while the text is hashed
_METRIC = "metrics."  # begins the name of every further column
_ID_LENGTH = 16
_DIGITS = 6
_DIGITS_OF_TIMES = 3


class RecordError(InputError):
    pass


class RecordFile:
    """Recorded trials. They have the fields of stored ones, and also the `commit` that computed them.

    They all have one `seed`, which is None if there are none.
    """

    def __init__(self, trials: Iterable[StoredTrial] = ()) -> None:
        trials = list(trials)
        self._trials = {question_of(trial): trial for trial in trials}
        if len(self._trials) < len(trials):
            raise ValueError("it answers a question twice")
        seeds = {trial["seed"] for trial in trials}
        if len(seeds) > 1:
            raise ValueError(f"it mixes the seeds {', '.join(map(str, sorted(seeds)))}")
        self.seed: int | None = min(seeds, default=None)

    def __iter__(self) -> Iterator[StoredTrial]:
        return iter(self._trials.values())

    def __len__(self) -> int:
        return len(self._trials)

    def find(self, problem: Call, method: Call, number: int) -> StoredTrial | None:
        return self.answer((problem.text, method.text, number))

    def answer(self, question: Question) -> StoredTrial | None:
        return self._trials.get(question)

    @classmethod
    def read(cls, path: Path) -> "RecordFile":
        """A file that does not exist holds no trial."""
        try:
            text = lzma.decompress(path.read_bytes()).decode()
            record = cls(_parse(text))
            _refuse_an_edit(text)
            return record
        except FileNotFoundError:
            return cls()
        except (lzma.LZMAError, csv.Error, ValueError) as error:
            raise RecordError(
                f"the record's file {path} is damaged ({error}). Restore it with git, or install lrrepro again. "
                "To compute its trials anew, delete it and run `lrrepro run record`."
            ) from None

    def write(self, path: Path) -> None:
        """Write the file. The same trials give the same bytes, so a renewal without news changes nothing in git."""
        metrics = sorted({name for trial in self for name in trial["metrics"]})
        text = io.StringIO()
        table = csv.writer(text, lineterminator="\n")
        table.writerow([*_COLUMNS, _CHECKSUM, *(_METRIC + name for name in metrics)])
        table.writerows(_cells(self._trials[question], metrics) for question in sorted(self._trials))
        sealed = text.getvalue().replace(_UNSEALED, _checksum(text.getvalue()))
        write_atomically(path, lzma.compress(sealed.encode()))


def has_checksum(path: Path) -> bool:
    with lzma.open(path, "rt", encoding="utf-8") as file:
        return _CHECKSUM in next(csv.reader(file))


def question_of(trial: StoredTrial) -> Question:
    problem, method = (call.get("text") or call_text(call["name"], call["arguments"]) for call in _calls(trial))
    return problem, method, trial["number"]


def is_time(metric: str) -> bool:
    return metric.endswith("seconds")


def as_recorded(stored: StoredTrial, commit: str, machine: str) -> StoredTrial:
    """A stored trial with no more digits than the record keeps, and with its origin."""
    metrics = {
        name: _rounded(value, _DIGITS_OF_TIMES if is_time(name) else _DIGITS)
        for name, value in stored["metrics"].items()
    }
    seconds = _rounded(stored["cpu_seconds"], _DIGITS_OF_TIMES)
    return stored | {"metrics": metrics, "cpu_seconds": seconds, "commit": commit, "machine": machine}


def _calls(trial: StoredTrial) -> tuple[dict[str, Any], dict[str, Any]]:
    return trial["problem"], trial["method"]


def _rounded(value: Any, digits: int) -> Any:
    if isinstance(value, list):
        return [_rounded(item, digits) for item in value]
    return float(f"{value:.{digits}g}") if isinstance(value, float) else value


def _cells(trial: StoredTrial, metrics: list[str]) -> list[Any]:
    problem, method = _calls(trial)
    question = [problem["name"], _json(problem["arguments"]), method["name"], _json(method["arguments"])]
    origin = [problem["code"], method["code"], trial["commit"], json.dumps(trial.get("versions")), trial["machine"]]
    values = [_cell(trial["metrics"][name]) if name in trial["metrics"] else "" for name in metrics]
    return [*question, *origin, trial["seed"], trial["number"], trial["cpu_seconds"], _UNSEALED, *values]


def _json(value: Any) -> str:
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def _cell(value: Any) -> str:
    """A metric is written as JSON, except that a name such as MAX_ITER goes without quotes."""
    return value if isinstance(value, str) and _is_name(value) else _json(value)


def _is_name(text: str) -> bool:
    return text.isidentifier() and text.isupper()


def _checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:_ID_LENGTH]


def _refuse_an_edit(text: str) -> None:
    """Every row repeats the checksum of the whole text, so a row that is lost or added is noticed too."""
    first_row = next(csv.DictReader(text.split("\n", 2)[:2]), {})
    noted = first_row.get(_CHECKSUM)
    if noted is not None and _checksum(text.replace(noted, _UNSEALED)) != noted:
        raise ValueError("its checksum shows an edit that the workflow has not made")


def _parse(text: str) -> Iterator[StoredTrial]:
    rows = csv.reader(io.StringIO(text), strict=True)
    header = next(rows, [])
    if header[: len(_COLUMNS)] != _COLUMNS:
        raise ValueError(f"its first columns are not {', '.join(_COLUMNS)}")
    first_metric = len(_COLUMNS) + (_CHECKSUM in header)
    metrics = [name.removeprefix(_METRIC) for name in header[first_metric:]]
    # Most cells of a file are repeated, and their values can be shared.
    call = cache(_call)
    value = cache(lambda cell: cell if _is_name(cell) else json.loads(cell))
    for row in rows:
        if len(row) != len(header):
            raise ValueError(f"line {rows.line_num} has {len(row)} cells in place of {len(header)}")
        cells = dict(zip(_COLUMNS, row, strict=False))
        problem = call(cells["problem"], cells["problem_arguments"], cells["problem_code"])
        method = call(cells["method"], cells["method_arguments"], cells["method_code"])
        measured = zip(metrics, row[first_metric:], strict=True)
        yield {
            "key": f"{problem['id']}-{method['id']}-{cells['number']}",
            "problem": problem,
            "method": method,
            "seed": int(cells["seed"]),
            "number": int(cells["number"]),
            "metrics": {name: value(cell) for name, cell in measured if cell},
            "cpu_seconds": float(cells["cpu_seconds"]),
            "versions": value(cells["versions"]),
            "commit": cells["commit"],
            "machine": cells["machine"],
        }


def _call(name: str, arguments: str, code: str) -> dict[str, Any]:
    """`text` and `id` are worked out here, once for all the trials that share the call."""
    given = json.loads(arguments)
    if not isinstance(given, dict):
        raise ValueError(f"{arguments} are no arguments")
    text = call_text(name, given)
    return {"name": name, "arguments": given, "code": code, "text": text, "id": fingerprint(text)[:_ID_LENGTH]}
