"""Names of a release that have moved since. Users' scripts, notebooks, pickles and stores still hold the old ones."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MODULES = {  # A package takes its modules along.
    "lrrepro.papers": "lrrepro.replication.papers",
    "lrrepro.trials": "lrrepro.replication.trials",
    "lrrepro.solvers.complete.columns": "lrrepro.solvers.complete.standardisation",
    "lrrepro.solvers.result": "lrrepro.solvers.shared.result",
    "lrrepro.solvers.spectral": "lrrepro.solvers.optspace.spectral",
}
TRIAL_FUNCTIONS = {"run_guest": "run_user_solver"}  # from the first name of a problem or method to its present one
# A user's copy of config/verdicts or of config/findings.yaml may still name these claims.
_GAINS = "gain_shrunk_0.02 gain_truncated_0.02 points_shrunk_0.02 points_truncated_0.02"
_RETIRED_CLAIMS = {
    "als_fig1": "hankel_helps psd_helps",
    "als_fig2": "bound_breaks_down",
    "optspace_exact": "every_rank every_size",
    "optspace_fig1": "no_gap_before",
    "sgmca_fig1": "alm_rises sgmca_rises",
    "sgmca_fig4": f"{_GAINS} gain_halfway leads_above loses_shrunk_0.02 wins_shrunk_0.2",
    "sgmca_fig5": _GAINS,
    "sgmca_fig6": _GAINS,
    "svls_fig3": "decay_0.001 decay_0.01 decay_0.1 grc_better_0.001 grc_better_0.01 grc_better_0.1",
    "svls_scaling_n": "greatest_0.01 greatest_0.1 least_0.01 least_0.1",
    "svls_theorems": "theorem_2",
    "svls_unobserved": "optspace svls svt",
}


def retired_claims(experiment: str) -> list[str]:
    return _RETIRED_CLAIMS.get(experiment, "").split()


class FormerStudyNames:
    @property
    def findings(self: Any) -> Any:
        return self.analysis

    @property
    def guest_trials(self: Any) -> Any:
        return self.user_trials.rename(columns={"user_solver": "guest"})


def present_name(module: str) -> str:
    for old, new in MODULES.items():
        if f"{module}.".startswith(f"{old}."):
            return new + module.removeprefix(old)
    return module


class _Forwarder:
    """Python asks it first, or it would load a module of a moved package a second time under its old name."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        return ModuleSpec(name, self) if present_name(name) != name else None  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(present_name(module.__name__))


def forward_modules() -> None:
    sys.meta_path.insert(0, _Forwarder())
