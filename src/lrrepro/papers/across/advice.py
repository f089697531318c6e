"""Turn the comparison's trials into sentences that say which solver to use."""

from collections.abc import Sequence

import pandas as pd

from lrrepro.papers.across.contenders import COMPLETE, ORACLE, ROBUST_COMPLETE, SVLS, degrees_of_freedom

BASE = "You have plenty of entries, little noise and no outliers."
_CALLS = {COMPLETE: "complete(data)", ROBUST_COMPLETE: "complete(data, robust=True)"}
_AS_GOOD = 1.2  # Errors within this factor count as equal.
_FAR_OFF = 3.0  # times the oracle's error, from which a solver has failed


def situation(axis: str, value: float, n: int, r: int) -> str:
    share = value * degrees_of_freedom((n, n), r) / n**2
    return {
        "oversampling": f"You see {share:.0%} of the entries, {value:g} for each degree of freedom.",
        "noise_ratio": f"The noise is {value:.0%} of the size of the entries.",
        "error_rate": f"Of the entries that you see, {value:.0%} are outliers.",
        "condition": f"The largest singular value is {value:g} times the smallest.",
    }[axis]


def row(when: str, runs: pd.DataFrame) -> dict[str, str]:
    """Advise on the solvers for scattered entries, from the trials of one situation."""
    errors = runs.groupby("series").error.median()
    over_oracle = (errors.drop([ORACLE, SVLS]) / errors[ORACLE]).sort_values()
    failing = list(over_oracle.index[over_oracle >= _FAR_OFF])
    if len(failing) == len(over_oracle):
        use = f"Every solver fails here. Even the best has {over_oracle.iloc[0]:.0f} times the oracle's error."
        return {"Your data": when, "What to use": use, "What fails": "All of them."}
    return {
        "Your data": when,
        "What to use": _choice(over_oracle.drop(failing)),
        "What fails": _failures(failing, runs),
    }


def _choice(working: pd.Series) -> str:
    """Prefer `complete`, which need not be told anything. `working` holds ascending errors over the oracle's."""
    ours = working[working.index.isin(_CALLS)]
    others = working.drop(ours.index)
    as_good = sorted(others.index[others <= _AS_GOOD * working.iloc[0]])
    if ours.empty:
        return f"Use {_listed(as_good, 'or')}. The error can be as low as {others.iloc[0]:.1f} times the oracle's."

    simplest = next(name for name in _CALLS if name in ours and ours[name] <= _AS_GOOD * ours.iloc[0])
    use = f"Call {_CALLS[simplest]}. Its error is {ours[simplest]:.1f} times the oracle's."
    if not as_good:
        return use
    if _AS_GOOD * others.iloc[0] < ours[simplest]:
        return f"{use} With {others.index[0]} it is {others.iloc[0]:.1f} times."
    return f"{use} You can do as well with {_listed(as_good, 'or')}."


def _failures(failing: list[str], runs: pd.DataFrame) -> str:
    if not failing:
        return "None."
    text = f"{_listed(sorted(_CALLS.get(name, name) for name in failing), 'and')}."
    noise_ratio = runs.noise_ratio.iloc[0]
    if "alm" in failing and noise_ratio > 0 and runs.error_rate.iloc[0] > 0:
        text += (
            " Although made for outliers, alm assumes that "
            f"all other entries are exact, and these have noise of {100 * noise_ratio:g}%."
        )
    return text


def _listed(names: Sequence[str], word: str) -> str:
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else names[0]
