"""A digest of the code that a function can reach within its own package.

It follows global names from definition to definition, across imports. Comments, docstrings, layout and
the annotations of functions do not count, so only an edit that could change a result changes the digest.
It is the same on every version of Python.
"""

import ast
import hashlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec, resolve_name
from pathlib import Path

from lrrepro.replication.trials.syntax import canonical

Symbol = tuple[str, str]  # a module, and a name in it

_WHOLE_MODULE = "*"
_ON_IMPORT = ""  # stands for the statements that bind no name, which any use of the module runs
_NO_BEARING = "lrrepro.linalg.compiling", "lrrepro.support.machine"  # They cannot change the result of a job.


@dataclass
class _Module:
    is_package: bool
    code: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    uses: dict[str, set[Symbol]] = field(default_factory=lambda: defaultdict(set))


@cache
def code_digest(module: str, name: str, with_neighbours: bool = False) -> str:
    """`with_neighbours` also follows imports of the modules that lie beside the package, as a user's scripts do."""
    seen: set[Symbol] = set()
    pending, code = [(module, name)], []
    while pending:
        symbol = pending.pop()
        if symbol not in seen:
            seen.add(symbol)
            code += _read(symbol[0], with_neighbours).code.get(symbol[1], [])
            pending += _reached_from(*symbol, with_neighbours)
    return hashlib.sha256("\n".join(sorted(code)).encode()).hexdigest()[:16]


def _reached_from(module: str, name: str, with_neighbours: bool) -> Iterator[Symbol]:
    source = _read(module, with_neighbours)
    yield module, _ON_IMPORT
    if name == _WHOLE_MODULE:
        yield from ((module, other) for other in source.uses)
        return
    yield from source.uses.get(name, ())
    if name and name not in source.code and source.is_package and find_spec(f"{module}.{name}"):
        yield f"{module}.{name}", _WHOLE_MODULE


@cache
def _read(module: str, with_neighbours: bool) -> _Module:
    spec = find_spec(module)
    if spec is None or spec.origin is None:
        raise ImportError(f"cannot find the source of {module}")
    source = _Module(is_package=spec.submodule_search_locations is not None)
    tree = _without_commentary(ast.parse(Path(spec.origin).read_bytes()))
    package = module.partition(".")[0]
    followed = {package} | (_neighbours(package) if with_neighbours else set())
    for statement in tree.body:
        imports = dict(_own_imports(statement, followed, spec.parent or ""))
        if isinstance(statement, ast.Import | ast.ImportFrom):
            for name, symbol in imports.items():
                source.uses[name].add(symbol)
            continue
        used = {(module, node.id) for node in ast.walk(statement) if isinstance(node, ast.Name)}
        for name in _bound_names(statement) or [_ON_IMPORT]:
            source.code[name].append(canonical(statement))
            source.uses[name] |= used | set(imports.values())
    return source


def _neighbours(package: str) -> set[str]:
    """None for an installed package, whose neighbours are all the other installed ones."""
    spec = find_spec(package)
    assert spec is not None
    folder = Path(next(iter(spec.submodule_search_locations or [str(spec.origin)]))).parent
    if folder.name in ("site-packages", "dist-packages"):
        return set()
    files = {path.stem: path for path in folder.glob("*.py")}
    files |= {path.parent.name: path for path in folder.glob("*/__init__.py")}
    return {name for name, path in files.items() if name.isidentifier() and _is_what_imports(name, path)}


def _is_what_imports(name: str, path: Path) -> bool:
    """A stray random.py is not."""
    try:
        spec = find_spec(name)
    except ValueError:  # __main__
        return False
    return spec is not None and spec.origin == str(path)


def _own_imports(statement: ast.stmt, followed: set[str], parent: str) -> Iterator[tuple[str, Symbol]]:
    for node in ast.walk(statement):
        if isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), parent)
            if origin.partition(".")[0] in followed and origin not in _NO_BEARING:
                for alias in node.names:  # Any name may come from an import of *, so every use counts it.
                    yield (
                        _ON_IMPORT if alias.name == _WHOLE_MODULE else alias.asname or alias.name,
                        (origin, alias.name),
                    )
        elif isinstance(node, ast.Import):
            for alias in node.names:
                if (package := alias.name.partition(".")[0]) in followed:
                    yield alias.asname or package, (alias.name, _WHOLE_MODULE)


def _bound_names(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    return [node.id for node in names if isinstance(node.ctx, ast.Store)]


def _without_commentary(tree: ast.Module) -> ast.Module:
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.FunctionDef | ast.ClassDef) and ast.get_docstring(node):
            node.body = node.body[1:]
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
    return tree
