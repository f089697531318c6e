"""Run one trial again, to look at its matrices."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from lrrepro.experiment.definition import SolverSlot
from lrrepro.experiment.handover import Handover
from lrrepro.linalg.arrays import Array
from lrrepro.measurements import limits
from lrrepro.trials.runner import measure
from lrrepro.trials.timing import collected_answers
from lrrepro.trials.trial import Trial


@dataclass(frozen=True, repr=False)
class Replay:
    """The `problem` as it was drawn, the solver's own `answer`, and the `metrics` that they give now."""

    problem: Any
    answer: Any
    metrics: dict[str, Any]
    _slot: SolverSlot | None
    _row: Mapping[str, Any]

    @classmethod
    def of(cls, trial: Trial, slot: SolverSlot | None, row: Mapping[str, Any]) -> "Replay":
        problem = trial.draw()
        with collected_answers() as answers:
            metrics = measure(trial.method, problem)
        return cls(problem, answers[-1] if answers else None, metrics, slot, row)

    def __repr__(self) -> str:
        return f"Replay of a trial, with its truth, measurements and estimate: {self.metrics}"

    @property
    def truth(self) -> Array | None:
        if hasattr(self.problem, "for_solver"):
            return _dense(self._handover(sparse=True).truth)
        return _dense(getattr(self.problem, "truth", self.problem))

    @property
    def measurements(self) -> Any:
        """What a user's solver would get before the rank: a matrix with NaN in its gaps, or a tuple of arguments."""
        if not hasattr(self.problem, "for_solver"):
            return getattr(self.problem, "measurements", None)
        *given, _ = self._handover(sparse=bool(self._slot and self._slot.huge)).arguments
        return given[0] if len(given) == 1 else tuple(given)

    @property
    def estimate(self) -> Array | None:
        """The recovered matrix. It is None if the method makes none, as a bound does, or if a solver has failed."""
        last = self.answer[-1] if isinstance(self.answer, list) else self.answer
        return _dense(getattr(last, "estimate", last))

    def _handover(self, *, sparse: bool) -> Handover:
        point = {key: float(self._row[key]) for key in self._slot.carried} if self._slot else {}
        return self.problem.for_solver(self._slot.measurements if self._slot else "", sparse, **point)


def _dense(matrix: Any) -> Array | None:
    """Multiply out a result or a pair of factors. What is no matrix gives None."""
    factors = (matrix.left, matrix.right) if hasattr(matrix, "left") else matrix
    if not isinstance(factors, tuple):
        return np.asarray(matrix) if hasattr(matrix, "shape") else None
    if len(factors) != 2 or not all(hasattr(part, "shape") for part in factors):
        return None
    left, right = factors
    limits.require_dense((len(left), len(right)))
    return matrix.to_dense() if hasattr(matrix, "to_dense") else left @ right.conj().T
