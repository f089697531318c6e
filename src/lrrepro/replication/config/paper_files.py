"""Read and check a paper's three files under config/: its grids, its published values and its sentences."""

import importlib
from pathlib import Path
from typing import Any

from lrrepro._moved import retired_claims
from lrrepro.replication.claims.outcomes import ResultNote
from lrrepro.replication.claims.published import Paper, Published
from lrrepro.replication.claims.verdicts import ClaimNote
from lrrepro.replication.config.committed import CommittedVerdicts
from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.config.project import BUNDLED, locate, record_home
from lrrepro.replication.config.sentences import Sentence, claims_in
from lrrepro.replication.config.yaml_files import ConfigError, checked, checked_by_scale, load, refuse_unknown
from lrrepro.replication.experiment.definition import Experiment, Setup
from lrrepro.replication.schema import Scale


def paper_files(root: Path, paper: str) -> list[Path]:
    return [locate(root, f"config/{kind}/{paper}.yaml") for kind in ("grids", "published", "verdicts")]


def read_paper(root: Path, paper_id: str, scale: Scale, scales: tuple[Scale, ...]) -> list[ExperimentEntry]:
    """Its experiments at one `scale`, without users' solvers. The files are checked at all the `scales`."""
    grids_path, published_path, verdicts_path = paper_files(root, paper_id)
    grids = load(grids_path)
    paper = checked(Paper, load(published_path), published_path)
    notes = load(verdicts_path)
    board = notes.pop("scoreboard", {})
    sentences = notes.pop("answers", {})
    answers = checked_by_scale(dict[str, dict[str, Sentence]], sentences, scales, verdicts_path, "answers")[scale]
    results = checked_by_scale(dict[str, ResultNote], board, scales, verdicts_path, "scoreboard")[scale]
    verdicts = checked_by_scale(dict[str, dict[str, ClaimNote]], notes, scales, verdicts_path)[scale]
    if are_of_one_origin(grids_path, published_path):
        refuse_unknown(grids, paper.experiments, grids_path, published_path)
    if are_of_one_origin(verdicts_path, published_path):
        _refuse_unknown_notes(paper, verdicts, results, answers, verdicts_path, published_path)
    entries = []
    for name in paper.experiments:
        experiment, published = _import_experiment(paper_id, name), paper.experiments[name]
        grid = _completed(grids.get(name), experiment.setup, paper_id, name)
        setup = checked_by_scale(experiment.setup, grid, scales, grids_path, name)[scale]
        claim_notes = {key: note for key, note in verdicts.get(name, {}).items() if key in published.claims}
        entry = ExperimentEntry(
            name,
            paper_id,
            paper,
            experiment,
            setup,
            published,
            claim_notes,
            result_notes=results,
            user_solvers={},
            answers=answers.get(name, {}),
            committed=CommittedVerdicts.read(record_home(root, name), name),
        )
        entries.append(entry)
    return entries


def are_of_one_origin(naming: Path, *named: Path) -> bool:
    """Our file may name what a user's older copy of another lacks, and that is no fault of theirs."""
    ours = BUNDLED / "config"
    return not naming.resolve().is_relative_to(ours.resolve()) or all(
        path.resolve().is_relative_to(ours.resolve()) for path in named
    )


def _refuse_unknown_notes(
    paper: Paper,
    verdicts: dict[str, dict[str, ClaimNote]],
    results: dict[str, ResultNote],
    answers: dict[str, dict[str, Sentence]],
    file: Path,
    source: Path,
) -> None:
    experiments = paper.experiments
    refuse_unknown(verdicts, experiments, file, source)
    refuse_unknown(answers, experiments, file, source)
    for name, notes in verdicts.items():
        named = dict.fromkeys([*notes, *(test for note in notes.values() for test in note.tested_by)])
        refuse_unknown(named, nameable_claims(name, experiments[name]), f"{file}: {name}", source)
    refuse_unknown(results, {title: None for own in experiments.values() for title in own.results}, file, source)
    in_findings = {claim: None for note in results.values() for claim in claims_in(note.finding)}
    in_findings |= {claim: None for own in answers.values() for answer in own.values() for claim in answer.claims}
    known = {f"{name}.{key}": None for name in experiments for key in nameable_claims(name, experiments[name])}
    refuse_unknown(in_findings, known, file, source)


def nameable_claims(experiment: str, published: Published) -> dict[str, None]:
    return dict.fromkeys([*published.claims, *retired_claims(experiment)])


def _completed(grid: Any, setup: type[Setup], paper: str, experiment: str) -> Any:
    """A user's copy of a file may lack an experiment, or a key that a later version needs. Ours then stands in."""
    needed = {key for key, field in setup.model_fields.items() if field.is_required()}
    if grid is not None and (not isinstance(grid, dict) or needed <= set(grid)):
        return grid
    bundled = BUNDLED / "config" / "grids" / f"{paper}.yaml"
    ours = load(bundled).get(experiment, {}) if bundled.exists() else {}
    return ours if grid is None else {key: value for key, value in ours.items() if key in needed} | grid


def _import_experiment(paper: str, name: str) -> Experiment[Any]:
    module = f"lrrepro.replication.papers.{paper}.{name.removeprefix(paper + '_')}"
    try:
        return importlib.import_module(module).EXPERIMENT
    except ModuleNotFoundError as error:
        raise ConfigError(f"the experiment {name} needs the module {module}: {error}") from None
