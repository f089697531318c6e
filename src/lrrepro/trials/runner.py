"""Fetch a trial from the record or the store, or compute and store it."""

import inspect
import math
import time
import warnings
from typing import Any

import numpy as np

from lrrepro.errors import InputError, RecoveryWarning
from lrrepro.support.machine import processor
from lrrepro.trials.record_file import RecordFile
from lrrepro.trials.store import Store, StoredTrial
from lrrepro.trials.trial import Call, Trial, installed_versions


class Runner:
    """The source of a run's trials. It takes `recorded` ones first, then stored ones, and computes the rest."""

    def __init__(self, store: Store, seed: int, recorded: RecordFile | None = None) -> None:
        self.store = store
        self.stores = [store]  # Any further ones are only read.
        self.seed = seed
        self.recorded = recorded or RecordFile()
        self._drawn: tuple[str, int] | None = None
        self._problem: Any = None
        self.computed = 0
        # Several pieces of work may ask for one trial.
        self.fetched: dict[tuple[str, str, int], StoredTrial] = {}

    def run(self, problem: Call, method: Call, number: int) -> StoredTrial:
        trial = self.find(problem, method, number) or self._compute(Trial(problem, method, number, self.seed))
        self.fetched[problem.key, method.key, number] = trial
        return trial

    def find(self, problem: Call, method: Call, number: int) -> StoredTrial | None:
        """Look a trial up, without computing it."""
        name = problem.key, method.key, number
        trial = self.fetched.get(name) or self.recorded.find(problem, method, number)
        for store in self.stores:
            trial = trial or store.get_complete(Trial(problem, method, number, self.seed).key)
        if trial:
            self.fetched[name] = trial
        return trial

    def _compute(self, trial: Trial) -> StoredTrial:
        """An exception passes through and stores nothing: it is a fault, not a failed recovery."""
        start = time.process_time()
        try:
            if self._drawn != (trial.problem.key, trial.number):
                self._drawn = self._problem = None  # Two problems at once would double the memory.
                self._problem = trial.draw()
                self._drawn = trial.problem.key, trial.number
            metrics = measure(trial.method, self._problem)
        except Exception as error:
            error.add_note(f"in the trial {trial.description}")
            raise
        found = {"metrics": metrics, "cpu_seconds": time.process_time() - start, "versions": installed_versions()}
        found["machine"] = processor()
        trial.problem.require_unedited()
        trial.method.require_unedited()
        self.computed += 1
        return self.store.put(trial.key, trial.description | found)


def measure(method: Call, problem: Any) -> dict[str, Any]:
    """Return the method's metrics, as the store holds them."""
    with warnings.catch_warnings(action="ignore", category=RecoveryWarning):
        try:
            metrics = method(problem)
        except SystemExit as exit_:  # With the status 0, it would pass for the success of a whole job or command.
            error = RuntimeError(f"the solver called sys.exit({exit_.code!r}) instead of returning an answer")
            raise error.with_traceback(exit_.__traceback__) from None
    if not (isinstance(metrics, dict) and metrics):
        where = inspect.getsourcefile(method.function)
        raise InputError(f"{where}: {method.function.__name__} must return a dict of what it measured")
    return {name: _plain(value) for name, value in metrics.items()}


def _plain(value: Any) -> Any:
    """JSON has no NaN or infinity; null stands for both."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
