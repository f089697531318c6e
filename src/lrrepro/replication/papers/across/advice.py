"""Turns the comparison's trials into sentences that say which solver to use."""

from collections.abc import Sequence

import pandas as pd

ORACLE, SVLS = "oracle", "svls (rows and columns)"
BASE = "You have plenty of entries, little noise and no outliers."
_CALLS = {"complete": "complete(data)", "complete, robust": "complete(data, robust=True)"}
_AS_GOOD = 1.2  # Errors within this factor count as equal.
_FAR_OFF = 3.0  # times the oracle's error, from which a solver has failed


def situation(axis: str, value: float, n: int, r: int) -> str:
    share = value * r * (2 * n - r) / n**2
    return {
        "oversampling": f"You see {share:.0%} of the entries, {value:g} for each degree of freedom.",
        "noise_ratio": f"The noise is {value:.0%} of the size of the entries.",
        "error_rate": f"Of the entries that you see, {value:.0%} are outliers.",
        "condition": f"The largest singular value is {value:g} times the smallest.",
    }[axis]


def row(when: str, runs: pd.DataFrame) -> dict[str, str]:
    """Advice on the solvers for scattered entries. It prefers `complete`, which need not be told anything."""
    errors = runs.groupby("series").error.median()
    excess = (errors.drop([ORACLE, SVLS]) / errors[ORACLE]).sort_values()
    working, failing = excess[excess < _FAR_OFF], excess[excess >= _FAR_OFF]
    if working.empty:
        use = f"Every solver fails here. Even the best has {excess.iloc[0]:.0f} times the oracle's error."
        return {"Your data": when, "What to use": use, "What fails": "All of them."}

    untold = [name for name in _CALLS if name in working and excess[name] <= _AS_GOOD * excess[list(_CALLS)].min()]
    told = working.drop(list(_CALLS), errors="ignore")
    rivals = sorted(told.index[told <= _AS_GOOD * excess.iloc[0]])
    if untold:
        use = f"Call {_CALLS[untold[0]]}. Its error is {excess[untold[0]]:.1f} times the oracle's."
        if rivals and _AS_GOOD * told.iloc[0] < excess[untold[0]]:
            use += f" With {told.index[0]} it is {told.iloc[0]:.1f} times."
        elif rivals:
            use += f" You can do as well with {_listed(rivals, 'or')}."
    else:
        use = f"Use {_listed(rivals, 'or')}. The error can be as low as {told.iloc[0]:.1f} times the oracle's."
    failed = sorted(_CALLS.get(name, name) for name in failing.index)
    return {"Your data": when, "What to use": use, "What fails": f"{_listed(failed, 'and')}." if failed else "None."}


def _listed(names: Sequence[str], word: str) -> str:
    return f"{', '.join(names[:-1])} {word} {names[-1]}" if len(names) > 1 else names[0]
