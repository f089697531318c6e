"""Today's code for the calls that a stored trial names."""

import ast
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from importlib import import_module
from typing import Any

from lrrepro.replication.config.project import PACKAGE
from lrrepro.replication.user_solvers.solver import UserSolver
from lrrepro.trials.digest import code_digest
from lrrepro.trials.store import StoredTrial
from lrrepro.trials.trial import Call, Trial

_TRIAL_CODE = "replication/papers/**/*.py", "replication/user_solvers/method.py"


def has_current_code(trial: StoredTrial) -> bool:
    return all(call["code"] in _present_digests(call["name"]) for call in (trial["problem"], trial["method"]))


def todays_trial(kept: StoredTrial, solvers: Iterable[UserSolver] = ()) -> Trial | None:
    """A store or a record may come from a stranger, so of users' solvers it can make us call only these."""
    arguments = kept["method"]["arguments"]
    allowed = [(solver.function, solver.options) for solver in solvers]
    if "function" in arguments and (arguments["function"], arguments.get("options")) not in allowed:
        return None
    problem = todays_call(kept["problem"])
    method = todays_call(kept["method"])
    return Trial(problem, method, kept["number"], kept["seed"]) if problem and method else None


def todays_call(call: dict[str, Any]) -> Call | None:
    """Give the function of that name with the stored arguments, whether or not its code has changed since."""
    name = call["name"]
    modules = _modules_by_function()[name]
    return Call(getattr(import_module(modules[0]), name), **call["arguments"]) if len(modules) == 1 else None


@cache
def _present_digests(name: str) -> set[str]:
    return {code_digest(module, name) for module in _modules_by_function()[name]}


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
