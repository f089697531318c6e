"""A digest of the code that a function can reach, in its own package, in lrrepro and in a user's other modules.

It follows global names from definition to definition, across imports. Of any other installed package it takes only
the names that are used. Comments, docstrings and layout do not count, and it is the same on every version of Python.
"""

import hashlib
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from lrrepro.errors import InputError
from lrrepro.trials.digest.locations import OUR_PACKAGE, Stamp, locate, stamp_of
from lrrepro.trials.digest.parsing import ON_IMPORT, WHOLE, CodePiece, ParsedModule, Symbol, parse

_LENGTH = 16
_OUR_FOLDER = Path(__file__).parents[2]

_read = cache(parse)
_stamps: dict[Symbol, dict[Path, Stamp]] = {}  # of the files behind each digest, from before they were read
_packages: dict[Symbol, set[str]] = {}


@cache
def code_digest(module: str, name: str) -> str:
    if locate(module) is None:
        raise ImportError(f"cannot find the source of {module}")
    graph = _Graph((module, name), _read)
    _stamps[module, name] = graph.stamps
    _packages[module, name] = graph.packages
    return graph.digest


def reach_of(module: str, name: str) -> tuple[list[Path], set[str]]:
    """Give the files outside lrrepro whose code the digest has, and the packages of which it has only names."""
    code_digest(module, name)
    return [file for file in _stamps[module, name] if not file.is_relative_to(_OUR_FOLDER)], _packages[module, name]


def require_unedited(module: str, name: str) -> None:
    """Refuse if the digest that this process has taken is no longer that of the files.

    A module that is imported late, or reloaded, would otherwise have its results stored under the old digest.
    """
    digest = code_digest(module, name)
    if any(stamp_of(file) != stamp for file, stamp in _stamps[module, name].items()):
        graph = _Graph((module, name), cache(parse))
        if graph.digest != digest:
            raise InputError(
                f"the code of {module}:{name} changed during the run; start the run again, or restart your kernel"
            )
        _stamps[module, name] = graph.stamps


class _Graph:
    """Definitions are numbered as they are reached. So it counts which one a name means, but not where it lies."""

    def __init__(self, root: Symbol, read: Callable[[str, bool], ParsedModule | None]) -> None:
        self.stamps: dict[Path, Stamp] = {}
        self.packages: set[str] = set()
        self._read = read
        self._own_packages = {root[0].partition(".")[0], OUR_PACKAGE}
        self._reached: list[Symbol] = []
        self._numbers: dict[Symbol, int] = {}
        content: list[object] = [self._refer_to(root)]
        for symbol in self._reached:  # It grows meanwhile.
            content.append([self._described(definition) for definition in self._definitions(symbol)])
        self.digest = hashlib.sha256(ascii(content).encode()).hexdigest()[:_LENGTH]

    def _described(self, definition: CodePiece) -> object:
        return definition.text, [(label, self._refer_to(symbol)) for label, symbol in definition.uses]

    def _refer_to(self, symbol: Symbol) -> list[int]:
        numbers = []
        for target in self._targets(symbol, frozenset()):
            if target not in self._numbers:
                self._numbers[target] = len(self._reached)
                self._reached.append(target)
            numbers.append(self._numbers[target])
        return numbers

    def _targets(self, symbol: Symbol, passed: frozenset[Symbol]) -> Iterator[Symbol]:
        """Yield what a name stands for, through any imports, and what Python runs on the way there."""
        module, name = symbol
        parsed = self._module(module)
        if parsed is None:
            self.packages.add(module.partition(".")[0])
            yield symbol
            return
        yield from self._run_on_import(module)
        if name in parsed.imported and symbol not in passed:
            for origin in parsed.imported[name]:
                yield from self._targets(origin, passed | {symbol})
        elif name in parsed.definitions:
            yield symbol
        elif parsed.is_package and self._module(f"{module}.{name}"):
            yield from self._targets((f"{module}.{name}", WHOLE), passed)

    def _run_on_import(self, module: str) -> Iterator[Symbol]:
        while module:
            if (parsed := self._module(module)) and ON_IMPORT in parsed.definitions:
                yield module, ON_IMPORT
            module = module.rpartition(".")[0]
            if module == OUR_PACKAGE:  # It only imports the public names on demand.
                return

    def _definitions(self, symbol: Symbol) -> list[CodePiece]:
        parsed = self._module(symbol[0])
        return parsed.definitions[symbol[1]] if parsed else [CodePiece(":".join(symbol))]

    def _module(self, module: str) -> ParsedModule | None:
        parsed = self._read(module, module.partition(".")[0] in self._own_packages)
        if parsed:
            self.stamps |= parsed.stamps
        return parsed
