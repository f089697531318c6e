"""Today's code for the calls that a stored or a recorded trial names."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from lrrepro.replication.config.entry import ExperimentEntry
from lrrepro.replication.user_solvers.method import run_user_solver
from lrrepro.replication.user_solvers.solver import UserSolver
from lrrepro.trials.digest import code_digest
from lrrepro.trials.store import StoredTrial
from lrrepro.trials.trial import Call, Trial

Function = Callable[..., Any]


class PlannedCode:
    """The problems and the methods that some experiments plan. A trial names them without their modules.

    A store or a record may come from a stranger, so it can make us call only these, and the `solvers` of the settings.
    """

    def __init__(self, entries: Iterable[ExperimentEntry], solvers: Iterable[UserSolver] = ()) -> None:
        self._solvers = [(one.function, one.options) for solver in solvers for one in solver.settings("").values()]
        self._by_name: dict[str, dict[str, Function]] = defaultdict(dict)  # and then by digest
        planned = (call.function for entry in entries for work in entry.plan for call in (work.problem, work.method))
        for function in {run_user_solver, *planned}:
            self._by_name[function.__name__][code_digest(function.__module__, function.__name__)] = function

    def is_current(self, trial: StoredTrial) -> bool:
        return all(call["code"] in self._by_name[call["name"]] for call in (trial["problem"], trial["method"]))

    def is_outdated(self, call: dict[str, Any]) -> bool:
        """The function is known, and had other code."""
        digests = self._by_name[call["name"]]
        return bool(digests) and call["code"] not in digests

    def todays_trial(self, kept: StoredTrial) -> Trial | None:
        arguments = kept["method"]["arguments"]
        is_users = kept["method"]["name"] == run_user_solver.__name__
        if is_users and (arguments.get("function"), arguments.get("options")) not in self._solvers:
            return None
        problem, method = self._todays_call(kept["problem"]), self._todays_call(kept["method"])
        return Trial(problem, method, kept["number"], kept["seed"]) if problem and method else None

    def _todays_call(self, call: dict[str, Any]) -> Call | None:
        """If two papers have a function of that name, only the digest can tell which is meant."""
        functions = self._by_name[call["name"]]
        function = next(iter(functions.values())) if len(functions) == 1 else functions.get(call["code"])
        return Call(function, **call["arguments"]) if function else None
