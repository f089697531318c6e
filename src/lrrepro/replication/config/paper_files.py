"""Put a paper's experiments together from their modules, grids and claims, and check that these fit each other."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from lrrepro.experiment.definition import Setup
from lrrepro.experiment.published import Paper
from lrrepro.experiment.schema import Scale
from lrrepro.replication.config.claims_file import read_claims
from lrrepro.replication.config.committed import SETUPS_FILE, CommittedVerdicts, EarlierRuns, committed_conditions
from lrrepro.replication.config.discovery import added_experiments, load_experiment
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.grid import Change, Grid, changes
from lrrepro.replication.config.overlay import load_overlaid, overlaid, project_content
from lrrepro.replication.config.project import BUNDLED, LOOKS_FILE, bundled_ids, locate, record_home
from lrrepro.replication.config.sentences import Finding
from lrrepro.replication.config.yaml_files import checked, load, refuse_unknown


class PaperFiles:
    """One paper's files at one scale. Those under `root` are laid over the project's."""

    def __init__(self, root: Path, paper_id: str, scale: Scale) -> None:
        self._root = root
        self._id = paper_id
        self._scale = scale
        self._grids_file = locate(root, f"config/grids/{paper_id}.yaml")
        self._paper_file = locate(root, f"config/papers/{paper_id}.yaml")
        self._published_copy = root / "config" / "published" / f"{paper_id}.yaml"

        added = added_experiments(root, paper_id)
        self._own_grids = load(self._grids_file) if self._grids_file.exists() or not added else {}
        self._project_grids = project_content(f"config/grids/{paper_id}.yaml")

        paper = {"name": paper_id} | load_overlaid(root, f"config/papers/{paper_id}.yaml")
        self._findings = checked(list[Finding], paper.pop("findings", []), self._paper_file, "findings")
        self._paper = checked(Paper, paper, self._paper_file)

        # A copy about another paper takes nothing from the project, and its claims are about its own grid.
        own_paper = load(self._published_copy) if self._published_copy.exists() else {}
        by_experiment = own_paper.pop("experiments", {})
        self._own_published = checked(dict[str, dict[str, Any]], by_experiment, self._published_copy, "experiments")
        self._is_another_paper = all(own_paper.get(key) not in (None, paper.get(key)) for key in ("name", "citation"))
        if own_paper:
            merged = own_paper if self._is_another_paper else overlaid(paper, own_paper)
            self._paper = checked(Paper, merged, self._published_copy)

        # The project's grids list the experiments, in the order of the report.
        listed = self._own_published if self._is_another_paper else self._project_grids | self._own_published
        self._names = list(dict.fromkeys([*listed, *(name for name in self._own_grids if name in added), *added]))
        if not _is_the_projects(self._grids_file):
            refuse_unknown(self._own_grids, self._names, self._grids_file, "the paper's experiments")

    def __contains__(self, experiment: str) -> bool:
        return experiment in self._names

    def entries(self) -> list[ExperimentEntry]:
        """Read all experiments, without users' solvers, and check their grids at every scale."""
        for name in self._names:
            self.grid(name).conditions()
        return [self.entry(name, {}) for name in self._names]

    def grid(self, experiment: str) -> Grid:
        own = self._own_grids.get(experiment) or {}
        values = overlaid(self._project_grids.get(experiment, {}), own) if isinstance(own, dict) else own
        return Grid(experiment, load_experiment(self._root, self._id, experiment)[0].setup, values, self._grids_file)

    def findings(self, entries: list[ExperimentEntry]) -> list[Finding]:
        """The findings of the experiments come first, and then the paper's own, which rest on no claim."""
        return [*(finding for entry in entries for finding in entry.findings), *self._findings]

    def check_sentences(self, entries: list[ExperimentEntry], everything: list[ExperimentEntry]) -> None:
        """The sentences of this paper's `entries` may name the claims of any paper, but no others."""
        for entry in entries:
            named = [*entry.commentary.named_claims(entry.id), *_claims_of(entry.findings)]
            _refuse_unknown_claims(named, self._blamed(entry.id), everything)
        _refuse_unknown_claims(_claims_of(self._findings), self._paper_file, everything)

    def _claims_file(self, experiment: str) -> Path:
        return locate(self._root, f"config/claims/{experiment}.yaml")

    def _blamed(self, experiment: str) -> Path:
        """The file that has the last word on an experiment's claims."""
        return self._published_copy if experiment in self._own_published else self._claims_file(experiment)

    def _claims_content(self, name: str) -> dict[str, Any]:
        """Lay a user's copy of the claims file over the project's, and their copy of config/published over both."""
        content = {} if self._is_another_paper else project_content(f"config/claims/{name}.yaml")
        file = self._claims_file(name)
        if file.exists() and not _is_the_projects(file):
            content = overlaid(content, load(file))
        return overlaid(content, self._own_published.get(name, {}))

    def entry(self, name: str, parameters: Mapping[str, Any]) -> ExperimentEntry:
        """Read one experiment, with a notebook's `parameters` laid over its grid."""
        claims_file = self._claims_file(name)
        published, commentary, findings = read_claims(self._claims_content(name), self._blamed(name), self._scale)
        project_claims = project_content(f"config/claims/{name}.yaml").get("claims", {})

        experiment, sources = load_experiment(self._root, self._id, name)
        grid = self.grid(name)
        setup = grid.setup(self._scale, parameters)
        files = self._grids_file, self._paper_file, claims_file, self._published_copy, SETUPS_FILE
        return ExperimentEntry(
            id=name,
            paper_id=self._id,
            paper=self._paper,
            experiment=experiment,
            sources=sources,
            setup=setup,
            published=published,
            notebook=locate(self._root, f"notebooks/{self._id}/{name}.ipynb"),
            commentary=commentary,
            findings=findings,
            files=[path for path in (*files, locate(self._root, LOOKS_FILE), *sources) if path.exists()],
            has_users_claims=name in self._own_published or not _is_the_projects(claims_file),
            added_claims=set(published.claims) - set(project_claims),
            changes=self._changes(grid, setup),
            committed=CommittedVerdicts.read(record_home(self._root, name), name),
            earlier=EarlierRuns() if self._is_another_paper else EarlierRuns.read(name),
        )

    def _changes(self, grid: Grid, setup: Setup) -> list[Change]:
        if self._is_another_paper:
            return []
        project_grid = replace(grid, values=self._project_grids.get(grid.experiment, grid.values))
        return changes(setup, committed_conditions(grid.experiment) or project_grid.conditions(), self._scale)


def _refuse_unknown_claims(named: Iterable[str], file: Path, entries: list[ExperimentEntry]) -> None:
    """Refuse a claim that no experiment has. Those of a paper that the run leaves out are not looked up.

    The project's file may name what a user's older copy of another lacks, and that is no fault of theirs.
    """
    if _is_the_projects(file) and any(entry.has_users_claims for entry in entries):
        return
    known = [f"{entry.id}.{name}" for entry in entries for name in entry.published.claims]
    left_out = set(bundled_ids("claims")) - {entry.id for entry in entries}
    refuse_unknown((name for name in named if name.partition(".")[0] not in left_out), known, file, "the claims")


def _claims_of(findings: list[Finding]) -> list[str]:
    return [name for finding in findings for name in finding.claims]


def _is_the_projects(path: Path) -> bool:
    return path.resolve().is_relative_to((BUNDLED / "config").resolve())
