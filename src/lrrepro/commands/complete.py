"""lrrepro complete: fill the gaps of a file."""

import sys
import warnings
from argparse import Namespace
from dataclasses import fields
from itertools import combinations
from pathlib import Path

import numpy as np

from lrrepro.atomic import write_atomically
from lrrepro.errors import InputError, RecoveryWarning
from lrrepro.linalg.arrays import Array
from lrrepro.solvers.complete import complete
from lrrepro.solvers.result import Result
from lrrepro.tables import files
from lrrepro.tables.cells import Dialect
from lrrepro.tables.spreadsheet import as_text
from lrrepro.tables.table import Hints

_UNLIKE_UNITS = 100  # the ratio of two columns' sizes
_POOR_FIT = 0.5
_NAMED = 10


def complete_file(given: Namespace) -> None:
    output_format = files.format_of(given.output)
    _refuse_overwriting(given.input, given.output, given.outliers)
    hints = Hints(**{field.name: getattr(given, field.name) for field in fields(Hints)})
    files.format_of(given.input)
    try:
        source = files.read(given.input, hints, output_format)
        values, seen = source.values, ~np.isnan(source.values)
        if not seen.any():
            raise InputError("it has no observed entry")
        if np.isinf(values).any():
            raise InputError(f"it is infinite at {tuple(np.argwhere(np.isinf(values))[0].tolist())}")
        # Empty lines stay out, so that blank rows in a table change nothing.
        rows, cols = np.flatnonzero(seen.any(axis=1)), np.flatnonzero(seen.any(axis=0))
        known = values[np.ix_(rows, cols)]
        sizes = _column_sizes(known)
        units = sizes if given.scale_columns else 1.0
        with warnings.catch_warnings(record=True, action="always", category=RecoveryWarning) as caught:
            fit = complete(known / units, given.rank, robust=given.robust or bool(given.outliers), seed=given.seed)
    except InputError as error:
        raise InputError(f"{given.input}: {error}") from None
    estimate = np.full(values.shape, np.nan)
    estimate[np.ix_(rows, cols)] = fit.to_dense() * units
    filled = np.where(seen, values, estimate)
    write_atomically(given.output, source.encode(filled, output_format), durable=True)

    count = np.sum(~seen & ~np.isnan(filled))
    print(f"Filled {count} of {np.sum(~seen)} gaps in a {len(values)} × {values.shape[1]} matrix: {given.output}")
    print(_quality(fit))
    if fit.outliers is not None:
        _report_outliers(source, rows[fit.outliers[0]], cols[fit.outliers[1]], estimate, given.outliers)
    for axis, kind in enumerate(("rows", "columns")):
        if names := source.name(axis, np.flatnonzero(~seen.any(axis=1 - axis))):
            _warn(f"these {kind} have no entry and stay empty: {_listed(names)}")
    for warning in caught:
        _warn(_with_names(str(warning.message), source, rows, cols, seen, fit.rank))
    if not given.scale_columns and sizes.max() > _UNLIKE_UNITS * sizes.min():
        _warn("the largest columns outweigh the others; if their units differ, give --scale-columns")
    if source.table and output_format in ("npy", "mtx"):
        _warn(f"{given.output.suffix} holds the numbers alone, without titles or labels")


def _refuse_overwriting(*paths: Path | None) -> None:
    for first, second in combinations(filter(None, paths), 2):
        if first.resolve() == second.resolve() or (first.exists() and second.exists() and first.samefile(second)):
            raise InputError(f"{second} would overwrite {first}; choose another name")


def _column_sizes(values: Array) -> Array:
    """The median magnitude of the entries that are not zero, which outliers do not move."""
    return np.ma.filled(np.ma.median(np.ma.masked_where(~(np.abs(values) > 0), np.abs(values)), axis=0), 1.0)


def _quality(fit: Result) -> str:
    if fit.held_out_error is None:
        return f"Rank {fit.rank}. There are too few entries to test the fit on held-out ones."
    doubt = " The data is far from low-rank, so do not trust the filled values." * (fit.held_out_error > _POOR_FIT)
    return f"Rank {fit.rank}, with a relative error of {fit.held_out_error:.2g} on held-out entries.{doubt}"


def _report_outliers(source: files.Source, rows: Array, cols: Array, estimate: Array, path: Path | None) -> None:
    names = list(zip(source.name(0, rows), source.name(1, cols), strict=True))
    listed = f": {_listed([f'({row}, {column})' for row, column in names])}" if names else ""
    print(f"{len(names)} outliers were left out of the fit, and keep their values{listed}")
    if path:
        numbers = zip(source.values[rows, cols], estimate[rows, cols], strict=True)
        lines = [[*map(as_text, name), *map(str, pair)] for name, pair in zip(names, numbers, strict=True)]
        write_atomically(path, Dialect().encode([["row", "column", "observed", "fitted"], *lines]), durable=True)


def _with_names(message: str, source: files.Source, rows: Array, cols: Array, seen: Array, rank: int) -> str:
    """The solver's own message would count the lines otherwise than the file does."""
    if "fewer observed entries" not in message:
        return message
    short = (
        (kind, source.name(axis, lines[seen.sum(axis=1 - axis)[lines] < rank]))
        for axis, (kind, lines) in enumerate((("rows", rows), ("columns", cols)))
    )
    named = "; ".join(f"{kind} {_listed(names)}" for kind, names in short if names)
    return f"the filling is not unique where a line has fewer entries than the rank: {named}" if named else message


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED} more" if len(names) > _NAMED else "")


def _warn(message: str) -> None:
    print(f"Warning: {message}", file=sys.stderr)
