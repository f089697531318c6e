"""The tables in docs/, to which the gate holds the results of the record: compare with them, or write them anew."""

import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from lrrepro.errors import InputError
from lrrepro.experiment.estimate import Estimate
from lrrepro.experiment.verdicts import answers, judge
from lrrepro.replication.config.committed import (
    CLAIMS_FILE,
    POINT_COLUMNS,
    POINTS_FILE,
    SCOREBOARD_FILE,
    claim_rows,
    estimate_in,
    point_rows,
)
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.records import Records
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.summary import Summary
from lrrepro.support.atomic import write_atomically

_POINT_FORMAT = "%.9g"


@dataclass
class RecordedResults:
    """The `estimates` and the `points` of one experiment at the paper scale. `home` is the folder of its record."""

    home: Path
    entry: ExperimentEntry
    estimates: Mapping[str, Estimate]
    points: list[dict[str, Any]]

    @classmethod
    def analysed(cls, records: Records, entry: ExperimentEntry) -> "RecordedResults":
        found = entry.analyse(pd.DataFrame(entry.own_progress(records.read(entry.id)).rows))
        return cls(records.home(entry.id), entry, entry.estimates(found), found.points)

    @cached_property
    def verdicts(self) -> dict[str, str]:
        claims = {name: judge(claim, self.estimates[name]) for name, claim in self.entry.published.claims.items()}
        return claims | {title: answers(result, claims).verdict for title, result in self.entry.results.items()}

    @cached_property
    def committed_claims(self) -> dict[str, dict[str, str]]:
        rows = claim_rows(self.home, self.entry.id)
        return {name: row for name, row in rows.items() if "ours" in row and name in self.estimates}

    @cached_property
    def committed_points(self) -> list[dict[str, str]]:
        return point_rows(self.home, self.entry.id)

    def changes(self) -> Iterator[str]:
        committed = self.entry.committed.claims | self.entry.committed.results
        for name in self.verdicts | committed:
            if (now := self.verdicts.get(name, "gone")) != (before := committed.get(name, "absent")):
                yield f"{self.entry.id}.{name} is {now}, and is committed as {before}"
        yield from self._changed_estimates()
        yield from self._changed_curves()

    def _changed_estimates(self) -> Iterator[str]:
        for name, row in self.committed_claims.items():
            now, before = self.estimates[name], estimate_in(row)
            if not now.is_same_as(before):
                yield f"{self.entry.id}.{name} is {now}, and is committed as {before}"
            elif now.remark not in row.get("note", now.remark):
                yield f"{self.entry.id}.{name} has a new remark: {now.remark}"

    def _changed_curves(self) -> Iterator[str]:
        """Only the first point that has changed is named."""
        if self.committed_points and len(self.points) != len(self.committed_points):
            yield f"{self.entry.id} has {len(self.points)} points, and {len(self.committed_points)} are committed"
            return
        for point, row in zip(self.points, self.committed_points, strict=False):
            now, before = estimate_in(point, "y"), estimate_in(row, "y")
            place = f"{point['series']} at {point['x']:.6g}"
            committed_place = f"{row['series']} at {float(row['x']):.6g}"
            if place != committed_place or not now.is_same_as(before):
                yield f"{self.entry.id}: {place} is {now}, and {committed_place} is committed as {before}"
                return


def accept(config: Config) -> str:
    """The rows of other experiments stay, as long as those have a record."""
    if not config.is_recorded:
        raise InputError("only the results of the record can be accepted; add scale=recorded after --config")
    points = [
        point | {"experiment": name} for name in config.entries for point in Summary.load(config.results, name).points
    ]
    texts = {
        CLAIMS_FILE: (config.results / "claims.csv").read_text("utf-8"),
        SCOREBOARD_FILE: (config.results / "scoreboard.csv").read_text("utf-8"),
        POINTS_FILE: pd.DataFrame(points, columns=POINT_COLUMNS).to_csv(index=False, float_format=_POINT_FORMAT),
    }
    for name, text in texts.items():
        path = config.root / name
        table = _cells(text)
        if path.exists():
            earlier = _cells(path.read_text("utf-8-sig"))
            if "experiment" not in earlier:
                raise InputError(f"{path} is no table of lrrepro's; move it away first")
            others = [one for one in set(earlier.experiment) - set(config.entries) if config.records.file(one).exists()]
            order = {one: place for place, one in enumerate(dict.fromkeys([*earlier.experiment, *config.entries]))}
            table = pd.concat([table, earlier[earlier.experiment.isin(others)]])
            table = table.sort_values("experiment", key=lambda names, order=order: names.map(order), kind="stable")
        write_atomically(path, table.to_csv(index=False, lineterminator="\n"))
    return f"The gate now holds the record's results to {', '.join(texts)}."


def _cells(text: str) -> pd.DataFrame:
    return pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)
