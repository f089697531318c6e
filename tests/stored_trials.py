"""Made-up trials for the tests of a store."""

from lrrepro.papers.shared.completion import draw_entries
from lrrepro.papers.shared.completion_methods import run_svt
from lrrepro.trials.trial import Call, Trial


def put(store, numbers, kinds=1, **changes):
    """It returns them by their keys."""
    stored = {}
    for number in numbers:
        trial = Trial(Call(draw_entries, n=5 + number % kinds), Call(run_svt), number, 0)
        stored[trial.key] = store.put(trial.key, trial.description | {"metrics": {"error": 1 / (number + 3)}} | changes)
    return stored
