"""The accuracy gate: the present code against the recorded trials, and their verdicts against the committed ones."""

import shlex
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

import pandas as pd

from lrrepro.errors import InputError
from lrrepro.replication.claims.estimate import Estimate
from lrrepro.replication.claims.expectations import unmet_expectations
from lrrepro.replication.claims.outcomes import answers
from lrrepro.replication.claims.verdicts import judge
from lrrepro.replication.config.committed import CLAIMS_FILE, SCOREBOARD_FILE
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import PENDING_FILE
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.settings import default_settings
from lrrepro.replication.record.sample import read_sample
from lrrepro.replication.results.summary import Summary
from lrrepro.replication.trials.agreement import KindCheck, kind_of
from lrrepro.replication.trials.record_file import question_of
from lrrepro.replication.trials.store import Store


@cache  # `lrrepro run` and the Snakefile both ask.
def require_whole_record(config: Config) -> None:
    """This goes before any job, since a run would spend hours on the trials that the record lacks."""
    lacking = {}
    for name in config.entries:
        if name in config.pending:
            continue
        record = config.record(name)
        scales = {config.settings.grid_scale, "paper"}
        plans = (config.behind_record(name, scale).entry(name) for scale in scales)
        if missing := {key for entry in plans for key in entry.own_progress(record).missing}:
            lacking[name] = len(missing)
    if lacking:
        counts = [f"  {name}: at least {count:,}" for name, count in lacking.items()]
        lines = ["The accuracy gate failed. The record lacks trials that the project's grids plan:", *counts]
        raise InputError("\n".join([*lines, f"Record them with: {_renewal_command(config, list(lacking))}"]))


def run_gate(config: Config) -> str:
    """It returns what it has compared, or raises an error that says what has moved."""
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
    verdicts_compared: int = 0
    changed_verdicts: list[str] = field(default_factory=list)
    unmet: list[str] = field(default_factory=list)

    def check(self, entry: ExperimentEntry) -> None:
        if entry.id in self.config.pending:
            return
        summary = Summary.load(self.config.results, entry.id)
        sample = read_sample(self.config, entry.id)
        if not sample:
            raise InputError(f"no sample of {entry.id} was recomputed with the present code; start the run again")
        self.checks += [(entry.id, check) for check in (*sample, *self._computed_trials(entry, summary))]
        self._compare_verdicts(entry, summary)
        notes = entry.commentary.claim_notes, entry.commentary.result_notes
        unmet = unmet_expectations(entry.published, summary.estimates, *notes, self.config.settings.grid_scale)
        self.unmet += [f"  {entry.id}.{reason}" for reason in unmet]

    def _computed_trials(self, entry: ExperimentEntry, summary: Summary) -> list[KindCheck]:
        """Compare each trial that the run has computed with the recorded answer to its question."""
        store = Store(self.config.store)
        record = self.config.record(entry.id)
        checks: dict[str, KindCheck] = {}
        for key in summary.computed_keys:
            stored = store.get(key)
            if stored and stored["seed"] == record.seed and (recorded := record.answer(question_of(stored))):
                kind = kind_of(recorded)
                checks.setdefault(kind, KindCheck(kind)).add(recorded, stored["metrics"])
            else:
                self.not_compared.add(key)
        return list(checks.values())

    def _compare_verdicts(self, entry: ExperimentEntry, summary: Summary) -> None:
        reference = self.config.behind_record(entry.id, "paper").entry(entry.id)
        is_this_run = (entry.setup, entry.published) == (reference.setup, reference.published)
        estimates = summary.estimates if self.config.is_recorded and is_this_run else self._estimates(reference)
        claims = {name: judge(claim, estimates[name]) for name, claim in reference.published.claims.items()}
        results = {title: answers(result, claims).verdict for title, result in reference.results.items()}
        found = claims | results
        committed = reference.committed.claims | reference.committed.results
        self.verdicts_compared += len(found)
        for name in found | committed:
            if (now := found.get(name, "gone")) != (before := committed.get(name, "absent")):
                self.changed_verdicts.append(f"  {entry.id}.{name} is {now}, and is committed as {before}")

    def _estimates(self, entry: ExperimentEntry) -> dict[str, Estimate]:
        trials = pd.DataFrame(entry.own_progress(self.config.record(entry.id)).rows)
        return entry.estimates(entry.analyse(trials))

    def objections(self) -> Iterator[str]:
        if moved := {(name, check.kind): check for name, check in self.checks if check.has_moved}:
            yield "These kinds of trial have moved:"
            for (name, _), check in moved.items():
                yield f"  {name}: {check}, such as\n    {next(iter(check.disagreements.values()))}"
            command = _renewal_command(self.config, list(dict.fromkeys(name for name, _ in moved)))
            yield f"If that is meant, record them again with: {command}"
        if self.changed_verdicts:
            yield f"These verdicts from the record are not those of {CLAIMS_FILE} and {SCOREBOARD_FILE}:"
            yield from self.changed_verdicts
            yield "If that is meant, bring their sentences in config/ up to date, and run: make docs"
        if self.unmet:
            yield "These verdicts are not the ones that your files under config/ expect:"
            yield from self.unmet

    def account(self) -> Iterator[str]:
        compared = {key for _, check in self.checks for key in check.compared}
        disagreeing = {key for _, check in self.checks for key in check.disagreements}
        kinds = {check.kind for _, check in self.checks}
        yield (
            f"Compared with the record: {len(compared):,} trials of {len(kinds)} kinds, of which "
            f"{len(disagreeing):,} disagree, and {self.verdicts_compared} verdicts."
        )
        if disagreeing and not any(check.has_moved for _, check in self.checks):
            yield "That is no more than rounding on another processor explains."
        if self.not_compared:
            yield f"Not compared, since the record does not hold them: {len(self.not_compared):,} trials of this run."
        if self.config.pending:
            yield f"Not checked, since {PENDING_FILE} lists them: {', '.join(self.config.pending)}."


def _renewal_command(config: Config, experiments: list[str]) -> str:
    """With the same sample and store, so that it finds what the gate has found."""
    settings = config.settings.model_dump(include={"sample", "sample_seed", "store"})
    changed = [f"{key}={value}" for key, value in settings.items() if value != default_settings()[key]]
    return shlex.join(["lrrepro", "run", "record", "--config", f"only={','.join(experiments)}", *changed])
