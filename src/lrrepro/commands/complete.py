"""lrrepro complete: fill the gaps of a file."""

import re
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
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import warn_unless_unique
from lrrepro.solvers.complete import complete
from lrrepro.solvers.shared.result import Result
from lrrepro.tables import files
from lrrepro.tables.cells import Dialect
from lrrepro.tables.spreadsheet import as_text
from lrrepro.tables.table import Hints, Table

_POOR_FIT = 0.9  # of the column means' error
_NAMED = 10
_NO_DATA = re.compile(r"(grand |sub)?totals?|sum|(.*[ _.-])?(id|code|postcode|zip)", re.IGNORECASE)


def complete_file(given: Namespace) -> None:
    output_format = files.format_of(given.output)
    _refuse_overwriting(given.input, given.output, given.outliers)
    hints = Hints(**{field.name: getattr(given, field.name) for field in fields(Hints)})
    files.format_of(given.input)
    try:
        source = files.read(given.input, hints, output_format)
        values, seen = source.values, ~np.isnan(source.values)
        if np.isinf(values).any():
            raise InputError(f"it is infinite at {tuple(np.argwhere(np.isinf(values))[0].tolist())}")
        if not seen.any():
            raise InputError("it has no observed entry")
        # Empty lines stay out, so that blank rows in a table change nothing.
        rows, cols = np.flatnonzero(seen.any(axis=1)), np.flatnonzero(seen.any(axis=0))
        labels = np.array(source.name(0, rows), dtype=object), np.array(source.name(1, cols), dtype=object)
        entries = Entries(Pattern.from_mask(seen[np.ix_(rows, cols)]), values[seen], labels)
        with warnings.catch_warnings(record=True, action="always", category=RecoveryWarning) as caught:
            fit = complete(entries, given.rank, robust=given.robust or bool(given.outliers), seed=given.seed)
            warn_unless_unique(entries, given.rank or 1, stacklevel=1)
    except InputError as error:
        raise InputError(f"{given.input}: {error}") from None
    estimate = np.full(values.shape, np.nan)
    estimate[np.ix_(rows, cols)] = fit.to_dense()
    filled = np.where(seen, values, estimate)
    write_atomically(given.output, source.encode(filled, output_format), durable=True)

    count = np.sum(~seen & ~np.isnan(filled))
    print(f"Filled {count} of {np.sum(~seen)} gaps in a {len(values)} × {values.shape[1]} matrix: {given.output}")
    print(_quality(fit, values[np.ix_(rows, cols)]))
    if fit.outliers is not None:
        _report_outliers(source, rows[fit.outliers[0]], cols[fit.outliers[1]], estimate, given.outliers)
    for axis, kind in enumerate(("rows", "columns")):
        if names := source.name(axis, np.flatnonzero(~seen.any(axis=1 - axis))):
            _warn(f"these {kind} have no entry and stay empty: {_listed(names)}")
    for warning in caught:
        _warn(str(warning.message))
    if source.table:
        _comment_on(source.table)
        if output_format in ("npy", "mtx"):
            _warn(f"{given.output.suffix} holds the fitted rows and columns alone, without titles or labels")


def _refuse_overwriting(*paths: Path | None) -> None:
    for first, second in combinations(filter(None, paths), 2):
        if first.resolve() == second.resolve() or (first.exists() and second.exists() and first.samefile(second)):
            raise InputError(f"{second} would overwrite {first}; choose another name")


def _quality(fit: Result, values: Array) -> str:
    if fit.held_out_error is None:
        return f"Rank {fit.rank}. There are too few entries to test the fit on held-out ones."
    baseline = _error_of_means(values, fit.outliers)
    doubt = " The fit adds little to them, so do not trust the filled values."
    return (
        f"Rank {fit.rank}, with a relative error of {fit.held_out_error:.2g} on held-out entries. "
        f"Column means have {baseline:.2g}.{doubt * (fit.held_out_error > _POOR_FIT * baseline > 0)}"
    )


def _error_of_means(values: Array, outliers: tuple[Array, Array] | None) -> float:
    """Of predicting each entry by the mean of the others in its column."""
    trusted = np.ma.masked_invalid(values)
    if outliers is not None:
        trusted[outliers] = np.ma.masked
    counts = trusted.count(axis=0)
    misses = (trusted - trusted.mean(axis=0)) * counts / np.maximum(counts - 1, 1)
    return float(np.linalg.norm(misses.compressed()) / (np.linalg.norm(trusted.compressed()) or 1.0))


def _report_outliers(source: files.Source, rows: Array, cols: Array, estimate: Array, path: Path | None) -> None:
    names = list(zip(source.name(0, rows), source.name(1, cols), strict=True))
    listed = f": {_listed([f'({row}, {column})' for row, column in names])}" if names else ""
    print(f"{len(names)} outliers were left out of the fit, and keep their values{listed}")
    if path:
        numbers = zip(source.values[rows, cols], estimate[rows, cols], strict=True)
        lines = [[*map(as_text, name), *map(str, pair)] for name, pair in zip(names, numbers, strict=True)]
        write_atomically(path, Dialect().encode([["row", "column", "observed", "fitted"], *lines]), durable=True)


def _comment_on(table: Table) -> None:
    if texts := [table.column_name(j) for j in table.layout.texts]:
        _warn(f"these columns hold text, and stay as they are: {_listed(texts)}")
    if suspects := [name for name in (*table.column_names, *table.row_names) if _NO_DATA.fullmatch(name.strip())]:
        _warn(f"these look like totals or identifiers, but were fitted as data: {_listed(suspects)}; see --exclude")


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_NAMED]) + (f" and {len(names) - _NAMED} more" if len(names) > _NAMED else "")


def _warn(message: str) -> None:
    print(f"Warning: {message}", file=sys.stderr)
