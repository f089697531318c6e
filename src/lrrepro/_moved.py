"""Names of a release that have moved since. Users' scripts, notebooks, pickles and stores still hold the old ones."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MODULES = {
    "lrrepro.solvers.result": "lrrepro.solvers.shared.result",
    "lrrepro.solvers.spectral": "lrrepro.solvers.optspace.spectral",
}
TRIAL_FUNCTIONS = {"run_guest": "run_user_solver"}  # from the first name of a problem or method to its present one


class FormerStudyNames:
    @property
    def guest_trials(self: Any) -> Any:
        return self.user_trials.rename(columns={"user_solver": "guest"})


class _Forwarder:
    """Python asks it last, so only for modules that do not exist."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MODULES else None  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])


def forward_modules() -> None:
    sys.meta_path.append(_Forwarder())
