"""Compute a stored or a recorded trial again, and compare. Every check of trials goes through here."""

from dataclasses import dataclass, field

from lrrepro.replication.config.stored_calls import PlannedCode
from lrrepro.trials.closeness import CLOSE, Closeness, Metrics
from lrrepro.trials.runner import measure
from lrrepro.trials.store import StoredTrial
from lrrepro.trials.trial import Trial

_NUDGES_OF_A_STEADY_TRIAL = 2
_MOST_NUDGES = 8


@dataclass(frozen=True)
class Comparison:
    """`reasons` say what disagrees. `fresh` is empty if the trial can no longer be computed."""

    reasons: list[str]
    fresh: Metrics = field(default_factory=dict)
    nudged: list[Metrics] = field(default_factory=list)


def recompute(kept: StoredTrial, code: PlannedCode, limits: Closeness, fresh: Metrics | None = None) -> Comparison:
    """Compare a kept trial with today's. Give `fresh` if the present code has already computed it."""
    trial = code.todays_trial(kept)
    if trial is None:
        return Comparison(["its problem or its method no longer exists"])
    try:
        return _compared(trial, kept["metrics"], fresh or measure(trial.method, trial.draw()), limits)
    except (MemoryError, OSError):  # These are faults of the machine, and say nothing of the trial.
        raise
    except Exception as error:
        return Comparison([f"it now fails with {type(error).__name__}: {error}"])


def _compared(trial: Trial, kept: Metrics, fresh: Metrics, limits: Closeness) -> Comparison:
    """Where numbers differ, solve slightly nudged copies of the problem, to see whether rounding can do that."""
    nudged: list[Metrics] = []
    while reasons := list(limits.differences(kept, fresh, nudged)):
        is_steady = not any(any(CLOSE.differences(run, fresh)) for run in nudged)
        if len(nudged) == (_NUDGES_OF_A_STEADY_TRIAL if is_steady else _MOST_NUDGES):
            break
        nudged.append(measure(trial.method, trial.draw(nudge=len(nudged) + 1)))
    return Comparison(reasons, fresh, nudged)
