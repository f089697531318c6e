"""Refuse a file of settings that no run would read, since its values would be passed over without a word."""

from collections.abc import Collection, Iterator
from pathlib import Path

from lrrepro.replication.config.project import bundled_ids
from lrrepro.replication.config.settings import Settings
from lrrepro.replication.config.yaml_files import ConfigError, load

_SETTINGS_SUFFIXES = {".yaml", ".yml", ".json", ".toml"}
_NOT_SAVED = ("~", ".bak", ".orig", ".swp")  # by an editor or by git
_SINGLE_FILES = "config.yaml", "report.yaml", "looks.yaml"
_RETIRED = "verdicts", "findings"


def refuse_misnamed_files(root: Path, papers: list[str], experiments: list[str], named: Collection[Path]) -> None:
    """Raise an error for the first such file. Those that were `named` after --configfile may have any name."""
    papers = [*papers, *bundled_ids("papers")]
    experiments = [*experiments, *bundled_ids("claims")]
    folders = dict.fromkeys(("grids", "papers", "published"), (papers, ".yaml"))
    folders |= {"claims": (experiments, ".yaml"), "curves": (experiments, ".csv")}
    excused = {path.resolve() for path in named}
    for path, remedy in _misnamed(root, folders, {*papers, *experiments}):
        if path.resolve() not in excused:
            raise ConfigError(f"{path} would not be read. {remedy}")


def _misnamed(root: Path, folders: dict[str, tuple[list[str], str]], ids: set[str]) -> Iterator[tuple[Path, str]]:
    for path in _saved(root):
        if _stem(path) == "config" and _has_only_settings(path):
            yield path, "Move it to config/config.yaml, or name it after --configfile."
    for path in _saved(root / "config"):
        stem = _stem(path)
        folder = next((name for name in folders if stem in (name, name.removesuffix("s"))), None)
        if path.name in folders:
            yield from _misnamed_in(path, *folders[path.name])
        elif stem in _RETIRED:
            yield path, "Its keys belong in config/claims/<id>.yaml."
        elif folder:
            yield path, f"Its content belongs in the folder config/{folder}."
        elif f"{stem}.yaml" in _SINGLE_FILES and path.name not in _SINGLE_FILES and _looks_like_settings(path):
            yield path, f"Name it {stem}.yaml."
        elif stem in ids and _looks_like_settings(path) and not _has_only_settings(path):
            yield path, "A grid belongs in config/grids/<paper>.yaml, and claims in config/claims/<id>.yaml."


def _misnamed_in(folder: Path, ids: list[str], suffix: str) -> Iterator[tuple[Path, str]]:
    for path in _saved(folder):
        is_meant = suffix in path.name.lower() or (suffix == ".yaml" and _looks_like_settings(path))
        if is_meant and path.name not in {f"{name}{suffix}" for name in ids}:
            yield path, f"It must be named <id>{suffix}, where <id> is one of {', '.join(sorted(set(ids)))}."


def _saved(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("[!.#]*") if not path.name.endswith(_NOT_SAVED))


def _stem(path: Path) -> str:
    return path.name.partition(".")[0].strip().lower()


def _looks_like_settings(path: Path) -> bool:
    return not _SETTINGS_SUFFIXES.isdisjoint(suffix.lower() for suffix in path.suffixes)


def _has_only_settings(path: Path) -> bool:
    """Any other file of that name may belong to another program."""
    try:
        content = load(path) if _looks_like_settings(path) else {}
    except ConfigError:
        return False
    return bool(content) and content.keys() <= Settings.model_fields.keys()
