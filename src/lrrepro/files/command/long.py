"""Fill a file of one entry a line, or the pairs of a second one."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
from pandas import Index

from lrrepro.errors import InputError
from lrrepro.files.command.fitting import about, describe, fit_entries, open_table, remarked, rounded, row_spreads, warn
from lrrepro.files.command.no_data import LEFT_OUT, find_no_data
from lrrepro.files.tables import formats
from lrrepro.files.tables.long_layout import find_pairs, find_places
from lrrepro.files.tables.long_table import FORM, LongTable, without_labels
from lrrepro.files.tables.notation import spell
from lrrepro.files.tables.wide_layout import Hints
from lrrepro.measurements.reading import long_entries


def complete_long(given: Namespace, hints: Hints) -> None:
    document, format_ = open_table(given.input, given, hints), formats.format_of(given.output)
    with about(given.input, document.notes):
        data = LongTable.read(document, find_places(document, given.long, hints), hints)
        # Blank lines stay out, so that they change nothing.
        entries = long_entries(data.frame.dropna(), FORM)
        labels, places = entries.labels, (entries.pattern.rows, entries.pattern.cols)
        no_data = [labels[axis][find_no_data(labels[axis], axis, places, entries.values)] for axis in (0, 1)]
        if note := remarked({LEFT_OUT: [*chain(*no_data)]}):
            document.notes += note
            entries = long_entries(without_labels(data.frame.dropna(), *no_data), FORM)
    target = _read_pairs(given, hints, data, labels) if given.pairs else data
    gaps = target.frame[target.frame[FORM.value].isna()]
    blank = without_labels(gaps, *no_data)
    rows, cols = FORM.positions(blank, entries.labels)
    kept = target.document.formulas if format_ == "xlsx" else ()
    is_formula = blank.index.isin([i for i, j in kept if j == target.places.value])
    known = (rows >= 0) & (cols >= 0) & ~is_formula
    with about(given.pairs or given.input, target.document.notes):
        if not len(gaps) and not given.outliers:
            raise InputError("nothing could be filled: no value is blank; list the wanted pairs in a file for --pairs")
        if len(gaps) and not known.any():
            raise InputError("nothing could be filled: each blank is a formula, or its row or column has no data")
    with about(given.input):
        fit, messages = fit_entries(entries, given)
    fills, stds = fit.predict(rows[known], cols[known], return_std=True)
    margins = np.minimum(stds, row_spreads(entries)[rows[known]])
    with about(given.output):
        shown = rounded(fills, margins, given.output, fit.bounds)
        formats.write(given.output, target.written(blank.index.to_numpy()[known], shown, format_))
    if given.std:
        std_format, names = formats.format_of(given.std), [*FORM, "std"]
        numbers = rounded(fills, margins, given.std, fit.bounds).tolist(), rounded(stds, stds / 3, given.std).tolist()
        lines = zip(blank[FORM.row][known], blank[FORM.column][known], *(map(spell, x) for x in numbers), strict=True)
        table = [*[names] * (std_format != "parquet"), *map(list, lines)]
        with about(given.std):
            formats.write(given.std, formats.converted(table, std_format, names))

    matrix = f"{len(entries.values)} entries of a {fit.shape[0]} × {fit.shape[1]} matrix"
    print(f"Filled {known.sum()} of {len(gaps)} values from {matrix}: {given.output}")
    describe(fit, entries, messages, given.outliers)
    remarks = {
        "these rows have no entry and stay empty": blank[FORM.row][rows < 0].unique().tolist(),
        "these columns have no entry and stay empty": blank[FORM.column][cols < 0].unique().tolist(),
        "these labels differ only in case, and count as different": [*chain(*map(_case_twins, entries.labels))],
        "these lines are totals, notes or labels, and were not fitted": [str(i + 1) for i in data.asides],
        "the gaps in these lines are formulas, and stay as they are": [str(i + 1) for i in blank.index[is_formula]],
    }
    warn(*remarked(remarks), *messages, *document.notes, *target.document.notes)
    if format_ == "parquet" and (target.asides or target.places.start > 1):
        warn(".parquet holds one row of labels, and no titles, totals or notes")


def _case_twins(labels: Sequence[str]) -> list[str]:
    counts = Counter(map(str.casefold, labels))
    return sorted((label for label in labels if counts[label.casefold()] > 1), key=str.casefold)


def _read_pairs(given: Namespace, hints: Hints, data: LongTable, labels: tuple[Index, Index]) -> LongTable:
    def is_known(row: str, column: str) -> bool:
        return row in labels[0] or column in labels[1]

    own = Hints(encoding=hints.encoding, gap=hints.gap, decimal=data.decimal)
    document = open_table(given.pairs, given, own)
    with about(given.pairs, document.notes):
        places = find_pairs(document, data.places, own, is_known, given.pairs_by_position)
        pairs = replace(LongTable.read(document, places, own), unit=data.unit)
    strangers = (pairs.frame[FORM[axis]].cat.categories.difference(labels[axis]) for axis in (0, 1))
    if not all(map(str.isascii, chain(*strangers))):  # They may be known labels in another code page.
        for path, table in (given.input, data), (given.pairs, pairs):
            with about(path):
                table.document.require_known_encoding()
    return pairs
