"""Find a module's file without importing it or its package."""

import sysconfig
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import find_spec
from pathlib import Path

OUR_PACKAGE = "lrrepro"
PAPERS = "papers"  # the package of the papers, within ours or in the folder of a run

Stamp = tuple[int, int, int] | None  # changes whenever a file is written

_SUFFIXES = *EXTENSION_SUFFIXES, ".py"  # in Python's order of preference
INSTALL_FOLDERS = {"site-packages", "dist-packages"}


@dataclass(frozen=True)
class Location:
    """A package has `folders`, and it may lack a `file`. `home` holds the top module or package."""

    file: Path | None
    folders: list[Path]
    home: Path

    @property
    def is_installed(self) -> bool:
        """The standard library counts as installed, and so does a folder that `pip install --target` has filled."""
        standard = Path(sysconfig.get_path("stdlib")).resolve()
        is_standard = self.home.resolve() in (standard, standard / "lib-dynload")
        return is_standard or self.home.name in INSTALL_FOLDERS or any(self.home.glob("*.dist-info"))


def locate(module: str) -> Location | None:
    """Find a module's files. It gives None for one that is missing or built into Python."""
    top, *inner = module.split(".")
    location = _locate_top(top)
    for name in inner:
        location = location and _locate_within(location, name)
    return location


def modules_in(folders: list[Path]) -> list[str]:
    files = [path.name.partition(".")[0] for path in _entries(folders) if path.name.endswith(_SUFFIXES)]
    packages = [path.name for path in _entries(folders) if (path / "__init__.py").is_file()]
    return sorted({name for name in (*files, *packages) if name.isidentifier() and not name.startswith("__")})


def stamp_of(file: Path) -> Stamp:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size


def _entries(folders: list[Path]) -> Iterator[Path]:
    return (path for folder in folders for path in folder.glob("*"))


def _locate_top(name: str) -> Location | None:
    try:
        spec = find_spec(name)
    except (ImportError, ValueError):  # such as __main__
        return None
    if spec is None:
        return None
    file = Path(spec.origin) if spec.has_location and spec.origin else None
    folders = [Path(folder) for folder in spec.submodule_search_locations or []]
    place = folders[0] if folders else file
    return Location(file, folders, place.parent) if place else None


def _locate_within(package: Location, name: str) -> Location | None:
    for folder in package.folders:
        if (file := folder / name / "__init__.py").is_file():
            return Location(file, [folder / name], package.home)
        for suffix in _SUFFIXES:
            if (file := folder / f"{name}{suffix}").is_file():
                return Location(file, [], package.home)
    folders = [folder / name for folder in package.folders if (folder / name).is_dir()]
    return Location(None, folders, package.home) if folders else None
