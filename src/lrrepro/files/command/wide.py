"""Fill a file whose rows and columns are those of the matrix."""

import shlex
from argparse import Namespace

import numpy as np

from lrrepro.errors import InputError
from lrrepro.files.command.fitting import about, describe, fit_entries, open_table, remarked, rounded, row_spreads, warn
from lrrepro.files.command.no_data import LEFT_OUT, find_no_data
from lrrepro.files.tables import formats
from lrrepro.files.tables.document import Document, bytes_per_cell
from lrrepro.files.tables.long_layout import looks_long
from lrrepro.files.tables.matrix import Matrix
from lrrepro.files.tables.wide_layout import Hints
from lrrepro.files.tables.wide_table import WideTable
from lrrepro.linalg.arrays import Array
from lrrepro.linalg.pattern import Pattern
from lrrepro.measurements import limits
from lrrepro.measurements.entries import Entries
from lrrepro.solvers.shared.result import Result


def complete_wide(given: Namespace, hints: Hints) -> None:
    format_ = formats.format_of(given.output)
    document = None if formats.format_of(given.input) in formats.MATRICES else open_table(given.input, given, hints)
    notes = document.notes if document else []
    with about(given.input, notes):
        source = _read(document, given, hints) if document else Matrix.read(given.input, format_, hints)
        symmetry, gaps = _symmetry(source, given.symmetric), np.isnan(source.values)
        values = np.where(gaps, symmetry * source.values.T, source.values) if symmetry else source.values
        observed, names = ~np.isnan(values), [np.array(source.names(axis), dtype=object) for axis in (0, 1)]
        no_data = [find_no_data(names[axis], axis, np.nonzero(observed), values[observed]) for axis in (0, 1)]
        notes += remarked({LEFT_OUT: [*names[1][no_data[1]], *names[0][no_data[0]]]})
        seen = observed & np.outer(~no_data[0], ~no_data[1])
        # Empty lines stay out, so that blank rows in a table change nothing.
        rows, cols = np.flatnonzero(seen.any(axis=1)), np.flatnonzero(seen.any(axis=0))
        inner = np.ix_(rows, cols)
        wanted = ~seen[inner]
        if symmetry and wanted.diagonal().all():  # The rest says nothing about it.
            np.fill_diagonal(wanted, False)
        _require_work(values, seen, gaps, bool(wanted.any() or (gaps & seen).any()))
        entries = Entries(Pattern.from_mask(seen[inner]), values[seen], (names[0][rows], names[1][cols]))
        fit, messages = fit_entries(entries, given, symmetric=symmetry > 0)
    down, across = np.nonzero(wanted)
    (fills, stds), at = _predicted(fit, down, across, symmetry), (rows[down], cols[across])
    new = np.where(gaps, values, np.nan)
    spreads = row_spreads(entries)
    spreads = np.minimum(spreads[down], spreads[across if symmetry else down])
    new[at] = rounded(fills, np.minimum(stds, spreads), given.output, fit.bounds)
    if isinstance(source, WideTable) and format_ == "xlsx" and (gaps & source.formulas).any():
        new[source.formulas] = np.nan
        messages.append(f"gaps that are formulas stay as they are: {np.sum(gaps & source.formulas)} of them")
    with about(given.output):
        formats.write(given.output, source.written(new, format_))
    if given.std:
        deviations = np.where(observed, 0.0, np.nan)
        deviations[at] = rounded(stds, stds / 3, given.std)
        general = Matrix(source.values) if symmetry < 0 else source
        with about(given.std):
            formats.write(given.std, general.written(deviations, formats.format_of(given.std)))

    shape = f"{len(values)} × {values.shape[1]}{' symmetric' * (symmetry > 0)}"
    print(f"Filled {np.sum(~np.isnan(new))} of {gaps.sum()} gaps in a {shape} matrix: {given.output}")
    describe(fit, entries, messages, given.outliers)
    for axis, kind in enumerate(("rows", "columns")):
        empty = names[axis][~seen.any(axis=1 - axis) & ~no_data[axis]]
        warn(*remarked({f"these {kind} have no entry and stay empty": empty.tolist()}))
    warn(*messages, *notes)
    if isinstance(source, WideTable):
        _comment_on(source, format_)


def _read(document: Document, given: Namespace, hints: Hints) -> WideTable:
    if given.long is None and (columns := looks_long(document, hints)):
        raise InputError(
            f"it looks like a list with one entry a line; give --long {shlex.quote(columns)} "
            "to name its row, column and value, or --no-long if it is a matrix"
        )
    size = document.cell_count * bytes_per_cell(document.format, formats.format_of(given.output))
    limits.require_memory(size, "a table of this size", "; if it has one entry a line, give --long")
    return WideTable.read(document, hints)


def _symmetry(source: WideTable | Matrix, asked: bool | None) -> int:
    """The sign of an entry's mirror image, or 0."""
    values, declared = source.values, source.market.symmetry if isinstance(source, Matrix) and source.market else 0
    if declared and asked is not None and (declared < 0 or not asked):
        raise InputError("its first line settles its symmetry; leave out --symmetric and --no-symmetric")
    if declared or asked is False:
        return declared
    if not asked and not (isinstance(source, WideTable) and source.has_same_labels_on_both_sides):
        return 0
    if len(values) != values.shape[1]:
        raise InputError(f"--symmetric needs a square matrix, but its shape is {values.shape}")
    clashes = np.argwhere((values != values.T) & ~np.isnan(values + values.T))
    if asked and len(clashes):
        row, column = (source.names(axis)[index] for axis, index in enumerate(clashes[0]))
        raise InputError(f"it is not symmetric: ({row}, {column}) differs from its mirror image")
    above, below = (~np.isnan(part[np.triu_indices(len(values), 1)]) for part in (values, values.T))
    return int(bool(asked) or (not len(clashes) and (above.any() != below.any() or np.sum(above & below) >= 3)))


def _require_work(values: Array, seen: Array, gaps: Array, can_fill: bool) -> None:
    if np.isinf(values).any():
        raise InputError(f"it is infinite at {tuple(np.argwhere(np.isinf(values))[0].tolist())}")
    if not seen.any():
        raise InputError("it has no observed entry")
    if min(values.shape) == 1:
        raise InputError("nothing could be filled: it is a single series, whose gaps call for interpolation")
    if gaps.any() and not can_fill:
        raise InputError("nothing could be filled: each gap lies in a row or a column that has no entry")


def _predicted(fit: Result, rows: Array, cols: Array, symmetry: int) -> tuple[Array, Array]:
    values, stds = fit.predict(rows, cols, return_std=True)
    if not symmetry:
        return values, stds
    mirrored, their_stds = fit.predict(cols, rows, return_std=True)
    return (values + symmetry * mirrored) / 2, (stds + their_stds) / 2


def _comment_on(table: WideTable, output_format: str) -> None:
    warn(*remarked(table.remarks()))
    if output_format in formats.MATRICES:
        warn(f".{output_format} holds the fitted rows and columns alone, without titles or labels")
    elif output_format == "parquet" and (table.whole.header or table.whole.subheaders):
        warn(".parquet holds one row of labels, and no titles")
