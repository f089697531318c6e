"""The parts of a syntax tree that can bear on a result."""

import ast
from collections.abc import Iterator
from itertools import groupby
from typing import Any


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
