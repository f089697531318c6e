"""Fill a file of one entry a line, or the pairs of a second one."""

from argparse import Namespace
from dataclasses import replace

import numpy as np

from lrrepro.commands.complete.fitting import about, describe, fit_entries, listed, rounded, warn
from lrrepro.errors import InputError
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import long_entries
from lrrepro.tables import files
from lrrepro.tables.layout import Hints
from lrrepro.tables.long import FORM, LongTable
from lrrepro.tables.long_layout import find_pairs, find_places
from lrrepro.tables.notation import spell


def complete_long(given: Namespace, hints: Hints) -> None:
    with about(given.input):
        document = files.open_document(given.input, hints)
        target = LongTable.read(document, find_places(document, given.long, hints), hints)
        # Blank lines stay out, so that they change nothing.
        entries = long_entries(target.frame.dropna(), FORM)
    if given.pairs:
        with about(given.pairs):
            target = _read_pairs(given, hints, target, entries)
    blank = target.frame[target.frame[FORM.value].isna()]
    rows, cols = FORM.positions(blank, entries.labels)
    known = (rows >= 0) & (cols >= 0)
    with about(given.pairs or given.input):
        if not len(blank) and not given.outliers:
            raise InputError("nothing could be filled: no value is blank; list the wanted pairs in a file for --pairs")
        if len(blank) and not known.any():
            raise InputError("nothing could be filled: each blank has a row or a column without any value")
    with about(given.input):
        fit, messages = fit_entries(entries, given)
    fills, stds = fit.predict(rows[known], cols[known], return_std=True)
    with about(given.output):
        shown = rounded(fills, stds, given.output, fit.bounds)
        files.write(given.output, target.written(blank.index.to_numpy()[known], shown, files.format_of(given.output)))
    if given.std:
        format_, names = files.format_of(given.std), [*FORM, "std"]
        numbers = rounded(fills, stds, given.std, fit.bounds).tolist(), rounded(stds, stds / 3, given.std).tolist()
        lines = zip(blank[FORM.row][known], blank[FORM.column][known], *(map(spell, x) for x in numbers), strict=True)
        with about(given.std):
            files.write(
                given.std, files.converted([*[names] * (format_ != "parquet"), *map(list, lines)], format_, names)
            )

    matrix = f"{len(entries.values)} entries of a {fit.shape[0]} × {fit.shape[1]} matrix"
    print(f"Filled {known.sum()} of {len(blank)} values from {matrix}: {given.output}")
    describe(fit, entries, messages, given.outliers)
    for label, positions in (FORM.row, rows), (FORM.column, cols):
        if np.any(positions < 0):
            warn(
                f"these {label}s have no entry and stay empty: {listed(blank[label][positions < 0].unique().tolist())}"
            )
    warn(*messages, *target.document.notes)


def _read_pairs(given: Namespace, hints: Hints, data: LongTable, entries: Entries) -> LongTable:
    def is_known(row: str, column: str) -> bool:
        return row in entries.labels[0] or column in entries.labels[1]

    own = Hints(encoding=hints.encoding, gap=hints.gap, decimal=data.decimal)
    document = files.open_document(given.pairs, own)
    return replace(LongTable.read(document, find_pairs(document, data.places, own, is_known), own), unit=data.unit)
