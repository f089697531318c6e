"""What a page says about the recorded trials that it rests on."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from lrrepro.replication.report.summary import Summary
from lrrepro.trials.store import StoredTrial
from lrrepro.trials.trial import versions_text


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
    compared: dict[str, str]  # a title for each trial, by its key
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
            compared={key: f"{check.kind}, {title}" for check in checks for key, title in check.compared.items()},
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
        checked = f"This machine computed {len(self.compared):,} of them again"
        if self.unchecked_experiments:
            checked += ", from some of the experiments"
        if self.moved_kinds:
            return (
                f"{checked}. In {self.moved_kinds} of {self.kinds} kinds they differ by more than rounding explains, "
                "so the present code does not give these numbers."
            )
        if self.disagreements:
            count = len(self.disagreements)
            return f"{checked}, and {count:,} disagreed. That is no more than rounding on another processor explains."
        return f"{checked}, and {'all agreed' if len(self.compared) > 1 else 'it agreed'}."


def about_to_compute(trials: int) -> str:
    return f"Computing {trials:,} trial{'s' * (trials > 1)} that the record does not hold."
