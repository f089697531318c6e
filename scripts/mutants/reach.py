"""Find the checks that reach each line of the source."""

import ast
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

Check = dict[str, Any]  # as `checks.Tracer` notes it
Line = tuple[str, int]

_COMPILING = {"njit", "step", "intrinsic", "overload", "overload_method"}  # decorators


class _Untraced(NamedTuple):
    """A constant or a compiled function, whose lines no tracer sees."""

    file: str
    name: str
    lines: range


class Reach:
    """A line that leaves no trace counts as reached by the checks that execute a line which names it."""

    def __init__(self, root: Path, checks: list[Check]) -> None:
        self._checks = checks
        self._places: dict[Line, set[int]] = defaultdict(set)  # of the checks in that list
        for place, check in enumerate(checks):
            for file, lines in check["lines"].items():
                for line in lines:
                    self._places[file, line].add(place)
        sources = sorted(root.glob("src/**/*.py"))
        trees = {str(path.relative_to(root)): ast.parse(path.read_bytes()) for path in sources}
        self._add_signatures(trees)
        self._add_untraced(trees)

    def lines(self) -> list[Line]:
        return sorted(line for line, places in self._places.items() if places)

    def checks(self, line: Line) -> list[Check]:
        """The cheapest come first."""
        found = (self._checks[place] for place in sorted(self._places[line]))
        return sorted(({**check, "lines": None} for check in found), key=lambda check: check["seconds"])

    def _add_signatures(self, trees: dict[str, ast.Module]) -> None:
        """The defaults of its arguments belong to a function."""
        for file, tree in trees.items():
            for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
                first = function.body[0].lineno
                in_body = set().union(*(self._places[file, line] for line in _lines(function) if line >= first))
                for line in range(function.lineno, first):
                    self._places[file, line] |= in_body

    def _add_untraced(self, trees: dict[str, ast.Module]) -> None:
        mentions = defaultdict(list)
        for file, tree in trees.items():
            for node in ast.walk(tree):
                if isinstance(node, ast.Name | ast.Attribute):
                    mentions[node.id if isinstance(node, ast.Name) else node.attr].append((file, node.lineno))
        compiling = _COMPILING | {name for tree in trees.values() for name in _compiling_aliases(tree)}
        definitions = [definition for file, tree in trees.items() for definition in _untraced(file, tree, compiling)]
        has_grown = True
        while has_grown:
            has_grown = False
            for file, name, lines in definitions:
                naming = (line for line in mentions[name] if line[0] == file or not name.startswith("_"))
                places = set().union(*(self._places[line] for line in naming))
                for line in lines:
                    has_grown |= not places <= self._places[file, line]
                    self._places[file, line] |= places


def _compiling_aliases(tree: ast.Module) -> Iterator[str]:
    for statement in tree.body:
        if isinstance(statement, ast.Assign) and _names(statement.value) & _COMPILING:
            yield from _names(*statement.targets)


def _names(*nodes: ast.AST) -> set[str]:
    inner = (part for node in nodes for part in ast.walk(node) if isinstance(part, ast.Name | ast.Attribute))
    return {part.id if isinstance(part, ast.Name) else part.attr for part in inner}


def _untraced(file: str, tree: ast.Module, compiling: set[str]) -> Iterator[_Untraced]:
    for statement in tree.body:
        if isinstance(statement, ast.Assign | ast.AnnAssign):
            stored = (node for node in ast.walk(statement) if isinstance(getattr(node, "ctx", None), ast.Store))
            yield from (_Untraced(file, node.id, _lines(statement)) for node in stored if isinstance(node, ast.Name))
        elif isinstance(statement, ast.ClassDef):
            fields = (part for part in statement.body if isinstance(part, ast.Assign | ast.AnnAssign))
            yield from (_Untraced(file, statement.name, _lines(field)) for field in fields)
    writes_code = "intrinsic" in _names(tree)  # Such a module runs only while a kernel is compiled.
    for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
        if writes_code or _names(*function.decorator_list) & compiling:
            yield _Untraced(file, function.name, _lines(function))


def _lines(statement: ast.stmt) -> range:
    return range(statement.lineno, (statement.end_lineno or statement.lineno) + 1)
