"""A syntax tree as text that is the same on every Python version, which `ast.unparse` and `ast.dump` are not."""

import ast
from itertools import groupby
from typing import Any


def canonical(node: Any) -> str:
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
