"""Put a paper's experiments together from their modules, grids and claims, and check that these fit each other."""

import importlib
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from lrrepro._moved import retired_claims
from lrrepro.replication.claims.published import Paper
from lrrepro.replication.config import former_files
from lrrepro.replication.config.claims_file import Commentary, read_claims
from lrrepro.replication.config.committed import CommittedVerdicts
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import BUNDLED, locate, record_home
from lrrepro.replication.config.sentences import Finding
from lrrepro.replication.config.yaml_files import ConfigError, checked, checked_by_scale, load, refuse_unknown
from lrrepro.replication.experiment.definition import Experiment, Setup
from lrrepro.replication.schema import Scale


class PaperFiles:
    """One paper's files at one scale. Those under `root` take the place of the project's."""

    def __init__(self, root: Path, paper_id: str, scale: Scale) -> None:
        self._root = root
        self._id = paper_id
        self._scale = scale
        self._grids_file = locate(root, f"config/grids/{paper_id}.yaml")
        self._paper_file = locate(root, f"config/papers/{paper_id}.yaml")
        self._published_copy = former_files.former_published(root, paper_id)
        self._verdicts_copy = former_files.former_verdicts(root, paper_id)

        self._grids = load(self._grids_file)
        project_grids = BUNDLED / "config" / "grids" / f"{paper_id}.yaml"
        self._project_grids = load(project_grids) if project_grids.exists() else self._grids
        content = load(self._paper_file)
        self._findings = checked(list[Finding], content.pop("findings", []), self._paper_file, "findings")
        self._paper = checked(Paper, content, self._paper_file)

        # The project's grids list the experiments, in the order of the report.
        names = self._project_grids
        self._published = {}
        if self._published_copy.exists():
            self._paper = former_files.read_former_published(self._published_copy)
            names = self._published = self._paper.experiments
        if not _is_the_projects(self._grids_file):
            refuse_unknown(self._grids, names, self._grids_file, "the paper's experiments")
        self._names = list(names)

    def __contains__(self, experiment: str) -> bool:
        return experiment in self._names

    def entries(self, checked_scales: tuple[Scale, ...], only: str = "") -> list[ExperimentEntry]:
        """All experiments, or `only` one, without users' solvers."""
        has_verdicts_copy = self._verdicts_copy.exists()  # Checking that takes all the experiments.
        names = [only] if only and not has_verdicts_copy else self._names
        entries = [self._entry(name, checked_scales) for name in names]
        if has_verdicts_copy:
            published = {entry.id: entry.published for entry in entries}
            copy = former_files.read_former_verdicts(self._verdicts_copy, published, self._scale)
            entries = [replace(entry, commentary=copy[entry.id]) for entry in entries]
        return [entry for entry in entries if only in ("", entry.id)]

    def findings(self, entries: list[ExperimentEntry]) -> list[Finding]:
        """Those of the experiments, and then those that rest on no claim."""
        return [*(finding for entry in entries for finding in entry.findings), *self._findings]

    def refuse_unknown_claims(self, entries: list[ExperimentEntry], everything: list[ExperimentEntry]) -> None:
        """In the sentences of this paper's `entries`, which may name the claims of any paper."""
        for entry in entries:
            claims_file = self._claims_file(entry.id)
            commentary_file = self._verdicts_copy if self._verdicts_copy.exists() else claims_file
            refuse_unknown_claims(entry.commentary.named_claims(entry.id), commentary_file, everything)
            refuse_unknown_claims(_claims_of(entry.findings), claims_file, everything)
        refuse_unknown_claims(_claims_of(self._findings), self._paper_file, everything)

    def _claims_file(self, experiment: str) -> Path:
        return locate(self._root, f"config/claims/{experiment}.yaml")

    def _entry(self, name: str, checked_scales: tuple[Scale, ...]) -> ExperimentEntry:
        experiment = _import_experiment(self._id, name)
        grid = _completed(self._grids.get(name), self._project_grids.get(name, {}), experiment.setup)
        claims_file = self._claims_file(name)
        if name in self._published and not claims_file.exists():
            published, commentary, findings = self._published[name], Commentary(), list[Finding]()
        else:
            published, commentary, findings = read_claims(claims_file, self._scale)
        files = self._grids_file, self._paper_file, claims_file, self._published_copy, self._verdicts_copy
        return ExperimentEntry(
            id=name,
            paper_id=self._id,
            paper=self._paper,
            experiment=experiment,
            setup=checked_by_scale(experiment.setup, grid, checked_scales, self._grids_file, name)[self._scale],
            published=self._published.get(name, published),
            commentary=commentary,
            findings=findings,
            files=[path for path in files if path.exists()],
            has_users_claims=name in self._published or not _is_the_projects(claims_file),
            committed=CommittedVerdicts.read(record_home(self._root, name), name),
        )


def refuse_unknown_claims(named: Iterable[str], file: Path, entries: list[ExperimentEntry]) -> None:
    """The project's file may name what a user's older copy of another lacks, and that is no fault of theirs."""
    if _is_the_projects(file) and any(entry.has_users_claims for entry in entries):
        return
    known = [f"{entry.id}.{name}" for entry in entries for name in (*entry.published.claims, *retired_claims(entry.id))]
    refuse_unknown(named, known, file, "the claims")


def _claims_of(findings: list[Finding]) -> list[str]:
    return [name for finding in findings for name in finding.claims]


def _is_the_projects(path: Path) -> bool:
    return path.resolve().is_relative_to((BUNDLED / "config").resolve())


def _completed(grid: Any, project_grid: dict[str, Any], setup: type[Setup]) -> Any:
    """A user's copy of a file may lack an experiment, or a key that a later version needs. Ours then stands in."""
    if not isinstance(grid, dict):
        return project_grid if grid is None else grid
    needed = {key for key, field in setup.model_fields.items() if field.is_required()}
    return {key: value for key, value in project_grid.items() if key in needed} | grid


def _import_experiment(paper: str, name: str) -> Experiment[Any]:
    module = f"lrrepro.replication.papers.{paper}.{name.removeprefix(paper + '_')}"
    try:
        return importlib.import_module(module).EXPERIMENT
    except ModuleNotFoundError as error:
        raise ConfigError(f"the experiment {name} needs the module {module}: {error}") from None
