"""What the command does alike for wide and for long tables."""

import sys
import warnings
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from lrrepro.errors import InputError, RecoveryWarning
from lrrepro.files.command.markers import find_marker
from lrrepro.files.tables import formats
from lrrepro.files.tables.document import Document
from lrrepro.files.tables.notation import spell
from lrrepro.files.tables.text import write_text
from lrrepro.files.tables.wide_layout import Hints
from lrrepro.linalg.arrays import Array
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import warn_unless_unique
from lrrepro.solvers.complete import complete
from lrrepro.solvers.complete.cautions import NO_GAIN
from lrrepro.solvers.shared.result import Result

_NAMED = 10
_UNROUNDED = ("npy", "parquet")
_IN_PYTHON = "give both sides or symmetric=True"
_MODELS = {"gaussian": "A Gaussian of full rank", "means": "Column means"}


@contextmanager
def about(path: Path, notes: Sequence[str] = ()) -> Iterator[None]:
    """Name the file in an error. Its notes may hold the cause, such as which sheet was read."""
    try:
        yield
    except InputError as error:
        raise InputError("\nNote: ".join([f"{path}: {error}", *notes])) from None


def open_table(path: Path, given: Namespace, hints: Hints) -> Document:
    """A guessed encoding will do, unless labels go into a file that does not keep their bytes."""
    outputs = {formats.format_of(output) for output in (given.output, given.std) if output}
    with about(path):
        document = formats.open_document(path, hints)
        if outputs & {"xlsx", "parquet"} or given.outliers or (given.long and given.std):
            document.require_known_encoding()
    return document


def fit_entries(entries: Entries, given: Namespace, *, symmetric: bool = False) -> tuple[Result, list[str]]:
    """And its warnings, in the command's terms."""
    if not given.no_gap and (marker := find_marker(entries)) is not None:
        advice = f"give --gap {spell(marker)}, or --no-gap if it is data"
        raise InputError(f"{spell(marker)} lies far from the other values, and may mark gaps; {advice}")
    if given.log and entries.values.min() <= 0:
        raise InputError(f"--log needs positive values, but it holds {spell(float(entries.values.min()))}")
    robust = given.robust or bool(given.outliers)
    with warnings.catch_warnings(record=True, action="always", category=RecoveryWarning) as caught:
        fit = complete(
            entries, given.rank, robust=robust, bounds=given.bounds, log=given.log, symmetric=symmetric, seed=given.seed
        )
        warn_unless_unique(entries, given.rank or 1, stacklevel=1)
    return fit, [str(warning.message).replace(_IN_PYTHON, "give --symmetric") for warning in caught]


def rounded(values: Array, stds: Array, path: Path, bounds: tuple[float, float] | None = None) -> Array:
    """For a file that people read, to the first decimal place below a third of the standard deviation."""
    if formats.format_of(path) in _UNROUNDED:
        return values
    steps = np.maximum(stds / 3, 1e-14 * np.abs(values) + np.finfo(float).tiny)
    places = np.maximum(-np.floor(np.log10(steps)), 0).astype(int)
    short = np.array([round(value, place) for value, place in zip(values.tolist(), places.tolist(), strict=True)])
    return np.clip(short, *bounds or (-np.inf, np.inf))


def row_spreads(entries: Entries) -> Array:
    """Fills need the digits that tell a row's values apart, even if larger rows inflate their standard deviations."""
    low, high = (end.reduceat(entries.values, entries.pattern.indptr[:-1]) for end in (np.minimum, np.maximum))
    return np.select([high > low, high != 0], [(high - low) / 3, np.abs(high) / 100], np.inf)


def describe(fit: Result, entries: Entries, messages: list[str], path: Path | None) -> None:
    """Print how good the fit is, and list its outliers, also in the file `path`."""
    trusted = np.ones(len(entries.values), bool)
    if fit.outliers is not None:
        flat = entries.pattern.rows * entries.shape[1] + entries.pattern.cols
        trusted[np.searchsorted(flat, np.ravel_multi_index(fit.outliers, entries.shape))] = False
    baseline = _error_of_means(entries.select(trusted).normalised(), in_gaps=fit.gap_error != fit.held_out_error)
    has_no_rank = fit.log or (fit.symmetric and fit.rank == fit.shape[0])
    model = _MODELS.get(fit.form or "", "A fit of low rank" if has_no_rank else f"Rank {fit.rank}")
    doubt = " The fit adds little to them, so do not trust the filled values."
    print(
        f"{model}{' on logarithms' * fit.log}, with a relative error of {fit.gap_error:.2g} on held-out entries. "
        f"Column means have {baseline:.2g}.{doubt * any(NO_GAIN in message for message in messages)}"
    )
    if fit.outliers is not None:
        names = list(zip(*(labels[at] for labels, at in zip(entries.labels, fit.outliers, strict=True)), strict=True))
        some = f": {listed([f'({row}, {column})' for row, column in names])}" if names else ""
        print(f"{len(names)} outliers were left out of the fit, and keep their values{some}")
        if path:
            fitted, stds = fit.predict(*fit.outliers, return_std=True)
            stds = np.minimum(stds, row_spreads(entries)[fit.outliers[0]])
            fitted = rounded(fitted, stds, Path("outliers.csv"), fit.bounds)
            numbers = zip(names, entries.values[~trusted].tolist(), fitted.tolist(), strict=True)
            lines = [[*name, spell(observed), spell(value)] for name, observed, value in numbers]
            formats.write(path, write_text([["row", "column", "observed", "fitted"], *lines], ","))


def _error_of_means(entries: Entries, *, in_gaps: bool) -> float:
    """Of predicting each entry by the mean of the others in its column. `in_gaps` weighs the columns by their gaps."""
    cols, counts = entries.pattern.cols, entries.pattern.col_counts
    means = np.bincount(cols, entries.values, len(counts)) / np.maximum(counts, 1)
    misses = (entries.values - means[cols]) * (counts / np.maximum(counts - 1, 1))[cols]
    if in_gaps:
        weights = (entries.shape[0] - counts)[cols] / counts[cols]
        misses *= np.sqrt(weights / (weights.mean() or 1.0))
    return float(np.linalg.norm(misses) / (np.linalg.norm(entries.values) or 1.0))


def listed(names: Sequence[Any]) -> str:
    return ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED} more" if len(names) > _NAMED else "")


def remarked(remarks: dict[str, list[str]]) -> list[str]:
    """Those that hold for anything, each with its names."""
    return [f"{what}: {listed(names)}" for what, names in remarks.items() if names]


def warn(*messages: str) -> None:
    for message in dict.fromkeys(messages):
        print(f"Warning: {message}", file=sys.stderr)
