"""Draw faults at random, with the mutation operators of mutmut."""

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import libcst
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

from .reach import Line

# The solvers, the problems, the scores, the estimates and the intervals.
_PARTS = (
    "solvers/",
    "linalg/",
    "measurements/",
    "bounds/",
    "papers/",
    "experiment/estimate.py",
    "experiment/intervals.py",
    "trials/success_curve.py",
)
# The other operators put None in the place of a value or garble a string. That mostly crashes, and is too easy to see.
_OPERATORS = {"number", "name", "operator", "operator.unary", "assignment.augmented", "keyword", "if_expression"}


class Mutant(NamedTuple):
    """`source` is the whole text of the file with the fault."""

    line: Line
    source: str
    description: str


def draw(root: Path, executed: Iterable[Line], count: int, seed: int) -> list[Mutant]:
    """Each line that can be mutated has the same chance, and so has each mutation of a line."""
    rng = random.Random(seed)
    lines = sorted(line for line in executed if line[0].removeprefix("src/lrrepro/").startswith(_PARTS))
    rng.shuffle(lines)
    mutants = []
    for file, number in lines:
        module, changes = _changes_by_line(root / file)
        if changes[number]:
            source = module.deep_replace(*rng.choice(changes[number])).code
            pairs = zip(module.code.splitlines(), source.splitlines(), strict=False)
            before, after = next((old.strip(), new.strip()) for old, new in pairs if old != new)
            mutants.append(Mutant((file, number), source, f"{before}\n    becomes {after}"))
        if len(mutants) == count:
            break
    return mutants


@cache
def _changes_by_line(path: Path) -> tuple[libcst.Module, dict[int, list[tuple[libcst.CSTNode, libcst.CSTNode]]]]:
    wrapper = MetadataWrapper(libcst.parse_module(path.read_text("utf-8")))
    positions = wrapper.resolve(PositionProvider)
    changes = defaultdict(list)
    for node in _computing_nodes(wrapper.module):
        for node_type, name, operator in mutation_operators:
            if name in _OPERATORS and isinstance(node, node_type):
                for mutated in operator(node):
                    changes[positions[node].start.line].append((node, mutated))
    return wrapper.module, changes


def _computing_nodes(node: libcst.CSTNode) -> Iterator[libcst.CSTNode]:
    if not isinstance(node, libcst.Annotation | libcst.Decorator):
        yield node
        for child in node.children:
            yield from _computing_nodes(child)
