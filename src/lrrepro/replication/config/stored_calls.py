"""Today's code for the calls that a stored trial names."""

import ast
from collections import defaultdict
from functools import cache
from importlib import import_module
from typing import Any

from lrrepro._moved import TRIAL_FUNCTIONS
from lrrepro.replication.config.project import PACKAGE
from lrrepro.replication.trials.digest import code_digest
from lrrepro.replication.trials.trial import Call

_TRIAL_CODE = "replication/papers/**/*.py", "replication/user_solvers/method.py"


def has_current_code(call: dict[str, Any]) -> bool:
    return any(code_digest(module, call["name"]) == call["code"] for module in _modules_by_function()[call["name"]])


def todays_call(call: dict[str, Any]) -> Call | None:
    """Give the function of that name with the stored arguments, whether or not its code has changed since."""
    name = TRIAL_FUNCTIONS.get(call["name"], call["name"])
    modules = _modules_by_function()[name]
    return Call(getattr(import_module(modules[0]), name), **call["arguments"]) if len(modules) == 1 else None


@cache
def _modules_by_function() -> dict[str, list[str]]:
    """A record names its functions but not their modules, so that moving one keeps its trials."""
    modules = defaultdict(list)
    for path in (path for pattern in _TRIAL_CODE for path in PACKAGE.glob(pattern)):
        module = ".".join(["lrrepro", *path.relative_to(PACKAGE).with_suffix("").parts])
        for statement in ast.parse(path.read_bytes()).body:
            if isinstance(statement, ast.FunctionDef):
                modules[statement.name].append(module)
    return modules
