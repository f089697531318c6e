"""All the papers and experiments that a folder knows, whichever of them a run selects."""

from collections.abc import Collection
from functools import cached_property
from pathlib import Path

from lrrepro.experiment.schema import Scale
from lrrepro.replication.config.discovery import added_experiments, added_papers
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.file_names import refuse_misnamed_files
from lrrepro.replication.config.grid import Grid
from lrrepro.replication.config.overlay import load_overlaid
from lrrepro.replication.config.paper_files import PaperFiles
from lrrepro.replication.config.project import REPORT_FILE, locate
from lrrepro.replication.config.sentences import Finding, Front
from lrrepro.replication.config.settings import default_settings
from lrrepro.replication.config.yaml_files import ConfigError, checked, load


class Catalogue:
    """The files under `root` at one scale. A report covers the `papers`, but any known experiment can be looked up."""

    def __init__(self, root: Path, scale: Scale, papers: list[str]) -> None:
        self._root = root
        self._scale = scale
        self._papers = papers

    @cached_property
    def entries(self) -> list[ExperimentEntry]:
        """The experiments of the `papers`. Reading them checks their files at all scales."""
        files = {paper: self._files(paper) for paper in self._papers}
        entries = [entry for own in files.values() for entry in own.entries()]
        for paper, own in files.items():
            own.check_sentences([entry for entry in entries if entry.paper_id == paper], entries)
        return entries

    @cached_property
    def findings(self) -> dict[str, list[Finding]]:
        by_paper = {paper: [entry for entry in self.entries if entry.paper_id == paper] for paper in self._papers}
        return {paper: self._files(paper).findings(own) for paper, own in by_paper.items()}

    @cached_property
    def front(self) -> Front:
        """The report's title and opening. Ours are about our papers, so others get only what the folder says."""
        file = self._root / REPORT_FILE
        if set(self._papers) <= set(default_settings()["papers"]):
            return checked(Front, load_overlaid(self._root, REPORT_FILE), file)
        names = "; ".join(dict.fromkeys(entry.paper.name for entry in self.entries))
        return checked(Front, {"title": f"{names}, replicated"} | (load(file) if file.exists() else {}), file)

    @property
    def report_files(self) -> list[Path]:
        """The report's findings may come from the file of any experiment."""
        return sorted({locate(self._root, REPORT_FILE), *(path for entry in self.entries for path in entry.files)})

    def files_with(self, experiment: str) -> PaperFiles:
        for paper in sorted(self._known_papers, key=lambda paper: not experiment.startswith(paper)):
            if experiment in (files := self._files(paper)):
                return files
        raise ConfigError(f"no file in {self._root / 'config' / 'grids'} has the experiment {experiment}")

    def grid(self, experiment: str) -> Grid:
        return self.files_with(experiment).grid(experiment)

    def every_known_entry(self) -> list[ExperimentEntry]:
        """List the experiments of all papers, at this scale and at the paper scale, which plans every method."""
        scales: set[Scale] = {"paper", self._scale}
        files = [PaperFiles(self._root, paper, scale) for paper in self._known_papers for scale in scales]
        return [entry for own in files for entry in own.entries()]

    def refuse_misnamed_files(self, named: Collection[Path]) -> None:
        experiments = [name for paper in self._known_papers for name in added_experiments(self._root, paper)]
        refuse_misnamed_files(self._root, self._known_papers, experiments, named)

    @cached_property
    def _known_papers(self) -> list[str]:
        return list(dict.fromkeys([*self._papers, *added_papers(self._root), *default_settings()["papers"]]))

    def _files(self, paper: str) -> PaperFiles:
        return PaperFiles(self._root, paper, self._scale)
