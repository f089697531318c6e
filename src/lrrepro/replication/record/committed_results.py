"""Compare what the present code makes of the recorded trials with the tables in docs/."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from lrrepro.experiment.estimate import Estimate
from lrrepro.replication.claims.outcomes import answers
from lrrepro.replication.claims.verdicts import judge
from lrrepro.replication.config.committed import claim_rows, estimate_in, point_rows
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.records import Records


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
