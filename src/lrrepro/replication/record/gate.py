"""The accuracy gate: the present code against the recorded trials, and their results against the committed ones."""

import shlex
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from lrrepro.errors import InputError
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.settings import default_settings
from lrrepro.replication.record.committed_results import RecordedResults
from lrrepro.replication.record.examination import examine, read_sample, stored_answers
from lrrepro.replication.record.expectations import unmet_expectations
from lrrepro.replication.report.summary import Summary
from lrrepro.trials.kinds import KindCheck, by_kind
from lrrepro.trials.record_file import has_checksum
from lrrepro.trials.store import Store


@cache  # `lrrepro run` and the Snakefile both ask.
def require_whole_record(config: Config) -> None:
    """Fail if the record lacks planned trials. This goes before any job, which would spend hours on them."""
    lacking = {}
    for name in config.entries:
        record = config.records.read(name)
        scales = {config.settings.grid_scale, "paper"}
        plans = (config.records.entry(name, scale) for scale in scales)
        if missing := {key for entry in plans for key in entry.own_progress(record).missing}:
            lacking[name] = len(missing)
    if lacking:
        counts = [f"  {name}: at least {count:,}" for name, count in lacking.items()]
        lines = ["The accuracy gate failed. The record lacks trials that the project's grids plan:", *counts]
        raise InputError("\n".join([*lines, f"Record them with: {_renewal_command(config, list(lacking))}"]))


def run_gate(config: Config) -> str:
    """Return an account of what was compared, or raise an error that says what has moved."""
    gate = _Gate(config)
    for entry in config.entries.values():
        gate.check(entry)
    if objections := list(gate.objections()):
        raise InputError("\n".join(["The accuracy gate failed.", *objections, *gate.account()]))
    return "\n".join([*gate.account(), "The accuracy gate passed."])


@dataclass
class _Gate:
    config: Config
    checks: list[tuple[str, KindCheck]] = field(default_factory=list)  # each with its experiment
    not_compared: set[str] = field(default_factory=set)
    results_compared: Counter[str] = field(default_factory=Counter)
    changed_results: list[str] = field(default_factory=list)
    without_checksum: list[str] = field(default_factory=list)
    unmet: list[str] = field(default_factory=list)

    def check(self, entry: ExperimentEntry) -> None:
        summary = Summary.load(self.config.results, entry.id)
        sample = read_sample(self.config, entry.id)
        if not sample:
            raise InputError(f"no sample of {entry.id} was recomputed, since it has no record")
        self.checks += [(entry.id, check) for check in (*sample, *self._computed_trials(entry, summary))]
        self._compare_results(entry, summary)
        if not has_checksum(self.config.records.file(entry.id)):
            self.without_checksum.append(entry.id)
        notes = entry.commentary.claim_notes, entry.commentary.result_notes
        unmet = unmet_expectations(entry.published, summary.estimates, *notes, self.config.settings.grid_scale)
        self.unmet += [f"  {entry.id}.{reason}" for reason in unmet]

    def _computed_trials(self, entry: ExperimentEntry, summary: Summary) -> list[KindCheck]:
        """A run that computes its own trials has them all compared, and any others that the store holds."""
        if not summary.computed_keys:
            return []
        record = self.config.records.read(entry.id)
        code = self.config.records.code(entry.id)
        stored = stored_answers(record, code, Store(self.config.store))
        self.not_compared |= set(summary.computed_keys) - {trial["key"] for trial in stored.values()}
        checks = [examine(trials, code, 0, "", stored) for trials in by_kind(record).values()]
        return [check for check in checks if check.compared]

    def _compare_results(self, entry: ExperimentEntry, summary: Summary) -> None:
        records = self.config.records
        reference = records.entry(entry.id)
        is_as_recorded = self.config.is_recorded and not entry.user_solvers
        if is_as_recorded and (entry.setup, entry.published) == (reference.setup, reference.published):
            found = RecordedResults(records.home(entry.id), reference, summary.estimates, summary.points)
        else:
            found = RecordedResults.analysed(records, reference)
        self.changed_results += [f"  {change}" for change in found.changes()]
        self.results_compared.update(
            verdicts=len(found.verdicts), estimates=len(found.committed_claims), points=len(found.committed_points)
        )

    def objections(self) -> Iterator[str]:
        if moved := {(name, check.kind): check for name, check in self.checks if check.has_moved}:
            yield "These kinds of trial have moved:"
            yield from (f"  {name}: {check}" for (name, _), check in moved.items())
            command = _renewal_command(self.config, list(dict.fromkeys(name for name, _ in moved)))
            yield f"If that is meant, record them again with: {command}"
        if self.changed_results:
            yield "These results from the record are not those of the tables in docs/:"
            yield from self.changed_results
            yield "If that is meant, bring their sentences in config/ up to date. Then, in a clone, run: make docs"
            yield "In any other folder, run: lrrepro run accept --config scale=recorded"
        if self.unmet:
            yield "These verdicts are not the ones that your files under config/ expect:"
            yield from self.unmet

    def account(self) -> Iterator[str]:
        compared = {key for _, check in self.checks for key in check.compared}
        disagreeing = {key for _, check in self.checks for key in check.disagreements}
        kinds = {check.kind for _, check in self.checks}
        yield (
            f"Compared with the record: {len(compared):,} trials of {len(kinds)} kinds, of which "
            f"{len(disagreeing):,} disagree."
        )
        counts = ", ".join(f"{count:,} {what}" for what, count in self.results_compared.items())
        yield f"Compared with docs/: {counts or 'nothing'}."
        if disagreeing and not any(check.has_moved for _, check in self.checks):
            yield "That is no more than rounding on another processor explains."
        if self.not_compared:
            yield f"Not compared, since the record does not hold them: {len(self.not_compared):,} trials of this run."
        if self.without_checksum:
            command = _renewal_command(self.config, self.without_checksum)
            yield f"Some files of the record have no checksum, so an edit by hand can go unseen. Add it with: {command}"


def _renewal_command(config: Config, experiments: list[str]) -> str:
    """Give the command that records them again, with the sample and the store that the gate had."""
    settings = config.settings.model_dump(include={"sample", "sample_seed", "store"})
    changed = [f"{key}={value}" for key, value in settings.items() if value != default_settings()[key]]
    return shlex.join(["lrrepro", "run", "record", "--config", f"only={','.join(experiments)}", *changed])
