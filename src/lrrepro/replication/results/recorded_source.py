"""What a page says about the recorded trials that it rests on."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from lrrepro.replication.results.summary import Summary
from lrrepro.replication.trials.store import StoredTrial
from lrrepro.replication.trials.versions import versions_text


def origins_of(trials: Iterable[StoredTrial]) -> dict[str, list[str]]:
    """The keys of recorded trials, under the machine, the commit and the versions that computed them."""
    origins = defaultdict(list)
    for trial in trials:
        origin = f"{trial['machine']} at commit {trial['commit']}, with {versions_text(trial['versions'])}"
        origins[origin].append(trial["key"])
    return dict(origins)


@dataclass(frozen=True)
class RecordedSource:
    """The counts are of trials, and one that several experiments share counts once."""

    origins: dict[str, int]
    added: int
    compared: int
    kinds: int
    disagreements: dict[str, str]
    moved_kinds: int
    unchecked_experiments: int

    @classmethod
    def of(cls, summaries: Iterable[Summary]) -> "RecordedSource":
        parts = list(summaries)
        origin_by_key = {key: origin for part in parts for origin, keys in part.origins.items() for key in keys}
        checks = [check for part in parts for check in part.sample]
        return cls(
            origins=Counter(origin_by_key.values()),
            added=len({key for part in parts for key in part.computed_keys}),
            compared=len({key for check in checks for key in check.compared}),
            kinds=len({check.kind for check in checks}),
            disagreements={
                key: f"{check.kind}, {text}" for check in checks for key, text in check.disagreements.items()
            },
            moved_kinds=len({check.kind for check in checks if check.has_moved}),
            unchecked_experiments=sum(bool(part.origins) and not part.sample for part in parts),
        )

    @property
    def recorded(self) -> int:
        return sum(self.origins.values())

    @property
    def where_from(self) -> str:
        added = f", and from {self.added:,} that the record does not hold" if self.added else ""
        return f"These numbers come from {self.recorded:,} trials that were recorded in an earlier run{added}."

    @property
    def recomputed(self) -> str:
        if not self.compared:
            return "No recorded trial was computed again on this machine."
        kinds = "some kinds" if self.unchecked_experiments else "every kind"
        sample = f"This machine computed a sample of {self.compared:,} again, from {kinds} of trial"
        if not self.disagreements:
            return f"{sample}, and {'all agreed' if self.compared > 1 else 'it agreed'}."
        differing = f"{sample}, and {len(self.disagreements):,} disagreed."
        if self.moved_kinds:
            return (
                f"{differing} In {self.moved_kinds} of {self.kinds} kinds that is more than rounding explains, so the "
                "present code does not give these numbers."
            )
        return f"{differing} That is no more than rounding on another processor explains."
