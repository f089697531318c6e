"""A user's solver as the config describes it."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from pydantic import Field, JsonValue

from lrrepro.errors import InputError
from lrrepro.experiment.definition import Experiment, Measurements, Setup, SolverSlot
from lrrepro.experiment.schema import Strict
from lrrepro.replication.user_solvers.scripts import import_script
from lrrepro.replication.user_solvers.watching import watching
from lrrepro.trials.digest import code_digest, require_unedited

_ARGUMENTS = {
    "entries": ("data", "rank"),
    "rows and columns": ("a_rows", "b_rows", "a_cols", "b_cols", "rank"),
    "operator": ("a", "y", "shape", "rank"),
}


class UserSolver(Strict):
    """An entry under `solvers` in config.yaml. docs/extending.md explains the keys."""

    function: str
    measurements: Measurements
    robust: bool = False
    sparse: bool = False
    options: dict[str, JsonValue] = Field(default_factory=dict)
    only: str | list[str] | None = None

    def check(self, folder: Path) -> None:
        """Import it, and fail before any job starts."""
        if not re.fullmatch(r"\w[\w.]*:\w+", self.function):
            raise InputError(f"write function as module:function, such as mine:solve, not {self.function!r}")
        module, name = self.function.split(":")
        try:
            with watching(module):
                function: Callable[..., Any] = getattr(import_script(module, folder), name)
            self.code()
        except (Exception, SystemExit) as error:
            raise InputError(f"cannot load {self.function}: {type(error).__name__}: {error}") from None
        try:
            inspect.signature(function).bind(*_ARGUMENTS[self.measurements], **self.options)
        except TypeError as error:
            call = ", ".join([*_ARGUMENTS[self.measurements], *(f"{option}=…" for option in self.options)])
            raise InputError(f"cannot call {name}({call}): {error}") from None

    def code(self) -> str:
        module, name = self.function.split(":")
        require_unedited(module, name)
        return code_digest(module, name)

    def trial_arguments(self) -> dict[str, Any]:
        """Its trials depend on these, and on what it reads."""
        return self.model_dump(include={"function", "measurements", "sparse", "options"}) | {"code": self.code()}

    def slot_in(self, experiment: Experiment[Any], setup: Setup) -> SolverSlot | None:
        slots = (slot for slot in experiment.slots_at(setup) if slot.measurements == self.measurements)
        return next((slot for slot in slots if not self._lacks_for(slot)), None)

    def why_no_slot(self, slots: Iterable[SolverSlot]) -> str:
        """Explain why it fits none of the slots of its experiments."""
        needs = {self._lacks_for(slot) for slot in slots if slot.measurements == self.measurements}
        hints = sorted(needs - {""}) or ["docs/extending.md lists the experiments that do"]
        return f"none of its experiments has {self.measurements} for it; {'; '.join(hints)}"

    def _lacks_for(self, slot: SolverSlot) -> str:
        if slot.corrupted and not self.robust:
            return "corrupted entries need robust: true"
        if slot.huge and not self.sparse:
            return "the largest matrices need sparse: true"
        return ""


def load_user_solvers(user_solvers: Mapping[str, UserSolver], folder: Path) -> None:
    """Import and check the solvers, whose modules may lie in the run's `folder`."""
    for name, solver in user_solvers.items():
        try:
            solver.check(folder)
        except InputError as error:
            raise InputError(f"solvers.{name}: {error}") from None
