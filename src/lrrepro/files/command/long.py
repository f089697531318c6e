"""Fill a file of one entry a line, or the pairs of a second one."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from lrrepro.errors import InputError
from lrrepro.files.command.fitting import about, describe, fit_entries, rounded, row_spreads, warn, warn_of
from lrrepro.files.tables import formats
from lrrepro.files.tables.labels import TOTAL
from lrrepro.files.tables.long_layout import find_pairs, find_places
from lrrepro.files.tables.long_table import FORM, LongTable
from lrrepro.files.tables.notation import spell
from lrrepro.files.tables.wide_layout import Hints
from lrrepro.measurements.entries import Entries
from lrrepro.measurements.reading import long_entries


def complete_long(given: Namespace, hints: Hints) -> None:
    with about(given.input):
        document = formats.open_document(given.input, hints)
    with about(given.input, document.notes):
        data = LongTable.read(document, find_places(document, given.long, hints), hints)
        # Blank lines stay out, so that they change nothing.
        entries = long_entries(data.frame.dropna(), FORM)
    target = _read_pairs(given, hints, data, entries) if given.pairs else data
    blank = target.frame[target.frame[FORM.value].isna()]
    rows, cols = FORM.positions(blank, entries.labels)
    kept = target.document.formulas if formats.format_of(given.output) == "xlsx" else ()
    is_formula = blank.index.isin([i for i, j in kept if j == target.places.value])
    known = (rows >= 0) & (cols >= 0) & ~is_formula
    with about(given.pairs or given.input):
        if not len(blank) and not given.outliers:
            raise InputError("nothing could be filled: no value is blank; list the wanted pairs in a file for --pairs")
        if len(blank) and not known.any():
            raise InputError(
                "nothing could be filled: each blank is a formula, or has a row or a column without any value"
            )
    with about(given.input):
        fit, messages = fit_entries(entries, given)
    fills, stds = fit.predict(rows[known], cols[known], return_std=True)
    margins = np.minimum(stds, row_spreads(entries)[rows[known]])
    with about(given.output):
        shown = rounded(fills, margins, given.output, fit.bounds)
        formats.write(
            given.output, target.written(blank.index.to_numpy()[known], shown, formats.format_of(given.output))
        )
    if given.std:
        format_, names = formats.format_of(given.std), [*FORM, "std"]
        numbers = rounded(fills, margins, given.std, fit.bounds).tolist(), rounded(stds, stds / 3, given.std).tolist()
        lines = zip(blank[FORM.row][known], blank[FORM.column][known], *(map(spell, x) for x in numbers), strict=True)
        with about(given.std):
            formats.write(
                given.std, formats.converted([*[names] * (format_ != "parquet"), *map(list, lines)], format_, names)
            )

    matrix = f"{len(entries.values)} entries of a {fit.shape[0]} × {fit.shape[1]} matrix"
    print(f"Filled {known.sum()} of {len(blank)} values from {matrix}: {given.output}")
    describe(fit, entries, messages, given.outliers)
    remarks = {
        "these rows have no entry and stay empty": blank[FORM.row][rows < 0].unique().tolist(),
        "these columns have no entry and stay empty": blank[FORM.column][cols < 0].unique().tolist(),
        "these labels differ only in case, and count as different": [*chain(*map(_case_twins, entries.labels))],
        "these lines are totals, notes or labels, and were not fitted": [str(i + 1) for i in data.asides],
        "the gaps in these lines are formulas, and stay as they are": [str(i + 1) for i in blank.index[is_formula]],
    }
    warn_of(remarks, filter(TOTAL.fullmatch, chain(*entries.labels)))
    warn(*messages, *document.notes, *target.document.notes)
    if formats.format_of(given.output) == "parquet" and (target.asides or target.places.start > 1):
        warn(".parquet holds one row of labels, and no titles, totals or notes")


def _case_twins(labels: Sequence[str]) -> list[str]:
    counts = Counter(map(str.casefold, labels))
    return sorted((label for label in labels if counts[label.casefold()] > 1), key=str.casefold)


def _read_pairs(given: Namespace, hints: Hints, data: LongTable, entries: Entries) -> LongTable:
    def is_known(row: str, column: str) -> bool:
        return row in entries.labels[0] or column in entries.labels[1]

    own = Hints(encoding=hints.encoding, gap=hints.gap, decimal=data.decimal)
    with about(given.pairs):
        document = formats.open_document(given.pairs, own)
        places = find_pairs(document, data.places, own, is_known, given.pairs_by_position)
        return replace(LongTable.read(document, places, own), unit=data.unit)
