"""Group the rows of trials for an analysis."""

from collections.abc import Iterator
from typing import Any

import pandas as pd


def split(trials: pd.DataFrame, *columns: str) -> Iterator[tuple[Any, pd.DataFrame]]:
    """Groups in the order of the plan, keyed by a value for one column and by a tuple for several."""
    yield from trials.groupby(list(columns) if len(columns) > 1 else columns[0], sort=False)


def along(trials: pd.DataFrame, column: str, metric: str | list[str] = "error") -> tuple[list[Any], list[Any]]:
    """The ascending values of `column`, and the sample of `metric` at each."""
    groups = list(trials.groupby(column))
    return [x for x, _ in groups], [group[metric].to_numpy(dtype=float) for _, group in groups]


def paired(trials: pd.DataFrame, metric: str, *series: str) -> pd.DataFrame:
    """Tabulate the problems of one point that all the series met, with a column for each series."""
    return trials.pivot(index="number", columns="series", values=metric).reindex(columns=list(series)).dropna()
