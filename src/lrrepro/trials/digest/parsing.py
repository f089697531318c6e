"""Split a module into the definitions that count only where they are used, and the statements that always count.

In lrrepro, in a paper and in an installed package, we trust a plain assignment, class or import only to bind its names.
A user's script may do anything, so there only a plain function is left out where nothing uses it.
"""

import ast
import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.util import resolve_name
from itertools import groupby
from pathlib import Path
from typing import Any

from lrrepro.trials.digest.locations import OUR_PACKAGE, PAPERS, Location, Stamp, locate, modules_in, stamp_of

Symbol = tuple[str, str]  # a module, and a name in it

WHOLE = "*"  # stands for all the names of a module
ON_IMPORT = ""  # stands for the statements that any use of the module runs

# Code with one of these names can reach a definition, or a module, that it does not name.
_REFLECTION = {"globals", "locals", "vars", "eval", "exec", "modules", "__globals__", "__dict__"}
_DYNAMIC_IMPORTS = {"import_module", "__import__", "exec", "run_module", "run_path", "spec_from_file_location"}
_REGISTERING_DECORATORS = "register", "overload", "lower"  # how their names begin, in functools and in Numba


@dataclass
class CodePiece:
    """`uses` pairs each global name in the text with what it refers to."""

    text: str
    uses: list[tuple[str, Symbol]] = field(default_factory=list)


@dataclass
class ParsedModule:
    is_package: bool
    stamps: dict[Path, Stamp]
    definitions: dict[str, list[CodePiece]] = field(default_factory=dict)
    imported: dict[str, list[Symbol]] = field(default_factory=dict)

    def define(self, name: str, definition: CodePiece) -> None:
        self.definitions.setdefault(name, []).append(definition)

    def binds(self, name: str) -> bool:
        return name in self.definitions or name in self.imported


def parse(module: str, even_if_installed: bool) -> ParsedModule | None:
    """Read a module's definitions. It gives None for a module whose code does not count."""
    location = locate(module)
    if location is None or (location.is_installed and not even_if_installed):
        return None
    is_trusted = location.is_installed or module.partition(".")[0] in (OUR_PACKAGE, PAPERS)
    parsed = ParsedModule(bool(location.folders), {location.file: stamp_of(location.file)} if location.file else {})
    source = location.file.read_bytes() if location.file else b""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):  # It is compiled, or Python cannot run it either.
        parsed.define(ON_IMPORT, CodePiece(hashlib.sha256(source).hexdigest()))
    else:
        statements = list(statements_that_run(tree))
        _add_statements(parsed, module, statements, is_trusted)
        if not is_trusted and mentioned_names(*statements) & _DYNAMIC_IMPORTS:
            parsed.define(ON_IMPORT, _all_of(_importable(module, location, statements)))
    everything = [(name, (module, name)) for name in sorted({*parsed.definitions, *parsed.imported})]
    parsed.define(WHOLE, CodePiece(WHOLE, everything))
    if not is_trusted:
        parsed.define(WHOLE, _all_of([f"{module}.{name}" for name in modules_in(location.folders)]))
    return parsed


def _add_statements(parsed: ParsedModule, module: str, statements: list[ast.stmt], is_trusted: bool) -> None:
    package = module if parsed.is_package else module.rpartition(".")[0]
    reflects = not is_trusted and bool(mentioned_names(*statements) & _REFLECTION)
    added = []
    for statement in statements:
        imports = list(_imports_in(statement, package))
        names = [] if reflects else _only_binds(statement, is_trusted)
        # A name that is bound twice has two values, and the order of the statements decides who sees which.
        if not names or any(map(parsed.binds, names)):
            names = [ON_IMPORT]
        elif isinstance(statement, ast.Import | ast.ImportFrom):
            for name, symbol in imports:
                parsed.imported.setdefault(name, []).append(symbol)
            continue
        effects_before = len(parsed.definitions.get(ON_IMPORT, []))
        definition = CodePiece(f"{effects_before} {canonical(statement)}", imports)
        for name in names:
            parsed.define(name, definition)
        added.append((definition, mentioned_names(statement, attributes=False)))
    for definition, mentioned in added:
        definition.uses += [(name, (module, name)) for name in sorted(mentioned) if parsed.binds(name)]


def _only_binds(statement: ast.stmt, is_trusted: bool) -> list[str]:
    """Return the names that the statement binds, or none if it may do more than that."""
    match statement:
        case ast.FunctionDef(name=name, decorator_list=[], args=arguments) if not name.startswith("__"):
            has_call = any(isinstance(node, ast.Call) for node in ast.walk(arguments))
            return [name] if is_trusted or not has_call else []
        case _ if not is_trusted:
            return []
        case ast.FunctionDef(name=name, decorator_list=decorators) | ast.ClassDef(name=name, decorator_list=decorators):
            registers = any(word.startswith(_REGISTERING_DECORATORS) for word in mentioned_names(*decorators))
            return [] if registers or name.startswith("__") else [name]
        case ast.Assign(targets=targets):
            return _assigned_names(targets)
        case ast.AnnAssign(target=target):
            return _assigned_names([target])
        case ast.Import(names=aliases) | ast.ImportFrom(names=aliases) if aliases[0].name != WHOLE:
            return [alias.asname or alias.name.partition(".")[0] for alias in aliases]
    return []


def _assigned_names(targets: list[ast.expr]) -> list[str]:
    """An assignment to an item, to an attribute or to `_` is there for its effect."""
    nodes = [node for target in targets for node in ast.walk(target)]
    names = [node.id for node in nodes if isinstance(node, ast.Name)]
    return [] if names == ["_"] or any(isinstance(node, ast.Subscript | ast.Attribute) for node in nodes) else names


def _imports_in(statement: ast.stmt, package: str) -> Iterator[tuple[str, Symbol]]:
    for node in ast.walk(statement):
        if isinstance(node, ast.ImportFrom):
            try:
                origin = resolve_name("." * node.level + (node.module or ""), package)
            except ImportError:  # A script may try a relative import, and fall back on another.
                continue
            yield from ((alias.asname or alias.name, (origin, alias.name)) for alias in node.names)
        elif isinstance(node, ast.Import):
            for alias in node.names:
                top = alias.name.partition(".")[0]
                yield alias.asname or top, (alias.name, WHOLE)
                if not alias.asname and top != alias.name:  # `import a.b` gives all of a.
                    yield top, (top, WHOLE)


def _importable(module: str, location: Location, statements: list[ast.stmt]) -> list[str]:
    """A name that is put together at run time may be that of any module beside this one, or in a package it names."""
    constants = (node.value for one in statements for node in ast.walk(one) if isinstance(node, ast.Constant))
    named = {text.partition(".")[0] for text in constants if isinstance(text, str)}
    candidates = {module.partition(".")[0], *modules_in([location.home]), *filter(str.isidentifier, named)}
    return sorted(name for name in candidates if (found := locate(name)) and (found.file or modules_in(found.folders)))


def _all_of(modules: list[str]) -> CodePiece:
    return CodePiece(WHOLE, [(module, (module, WHOLE)) for module in modules])


def statements_that_run(tree: ast.Module) -> Iterator[ast.stmt]:
    """Yield those of an imported module, without their docstrings and without annotations that nothing reads."""
    _drop_commentary(tree)
    for statement in tree.body:
        match statement:
            case ast.If(test=ast.Name(id="TYPE_CHECKING")):  # It says what a module loads lazily.
                yield from (*statement.body, *statement.orelse)
            case ast.If() if ast.unparse(statement.test) == "__name__ == '__main__'":
                yield from statement.orelse
            case _:
                yield statement


def _drop_commentary(tree: ast.Module) -> None:
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.FunctionDef | ast.ClassDef) and ast.get_docstring(node):
            node.body = node.body[1:]
        # A decorator such as singledispatch's reads the annotations.
        if isinstance(node, ast.FunctionDef) and not node.decorator_list:
            node.returns = None
            for argument in ast.iter_child_nodes(node.args):
                if isinstance(argument, ast.arg):
                    argument.annotation = None


def mentioned_names(*trees: ast.AST, attributes: bool = True) -> set[str]:
    """List the names in the code. With `attributes`, the `b` of `a.b` and of `from a import b` counts too."""
    names = set()
    for node in (node for tree in trees for node in ast.walk(tree)):
        if isinstance(node, ast.Name):
            names.add(node.id)
        elif attributes and isinstance(node, ast.Attribute):
            names.add(node.attr)
        elif attributes and isinstance(node, ast.alias):
            names.add(node.name)
    return names


def canonical(node: Any) -> str:
    """The text is the same on every Python version, which that of `ast.unparse` or `ast.dump` is not."""
    if isinstance(node, list):
        return f"[{','.join(map(canonical, node))}]"
    if isinstance(node, ast.Constant | ast.MatchSingleton):
        return f"Constant({node.value!a})"
    if isinstance(node, ast.JoinedStr):
        return f"JoinedStr{canonical(_joined(node.values))}"
    if not isinstance(node, ast.AST):
        return ascii(node)
    # A field that a later Python adds is empty in code that an earlier one can read.
    fields = sorted((name, canonical(value)) for name, value in ast.iter_fields(node) if value and name != "ctx")
    return f"{type(node).__name__}({','.join(map('='.join, fields))})"


def _joined(parts: list[ast.expr]) -> list[Any]:
    """Versions differ in where they cut the literal text of an f-string, and in whether they keep empty pieces."""
    joined: list[Any] = []
    for is_text, run in groupby(parts, lambda part: isinstance(part, ast.Constant)):
        pieces: list[Any] = list(run)
        joined += filter(None, ["".join(piece.value for piece in pieces)]) if is_text else pieces
    return joined
