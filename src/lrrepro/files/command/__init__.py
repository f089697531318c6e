"""lrrepro complete: fill the gaps of a file."""

import os
from argparse import Namespace
from dataclasses import fields
from itertools import combinations
from pathlib import Path

from lrrepro.errors import InputError
from lrrepro.files.command.wide import complete_wide
from lrrepro.files.tables import formats
from lrrepro.files.tables.wide_layout import Hints


def complete_file(given: Namespace) -> None:
    inputs = [path for path in (given.input, given.pairs) if path]
    for path in filter(None, (given.output, given.std, *inputs)):
        formats.format_of(path)
    _refuse_overwriting(inputs, [path for path in (given.output, given.std, given.outliers) if path])
    _refuse_idle_flags(given)
    given.header = True if given.header_rows else given.header
    given.gap = [text.strip() for text in given.gap]
    hints = Hints(**{field.name: getattr(given, field.name) for field in fields(Hints)})
    if given.long:
        from lrrepro.files.command.long import complete_long  # It alone needs pandas.

        complete_long(given, hints)
    else:
        complete_wide(given, hints)


def _refuse_overwriting(inputs: list[Path], outputs: list[Path]) -> None:
    for first, second in combinations([*inputs, *outputs], 2):
        same = os.path.realpath(first) == os.path.realpath(second)
        if second in outputs and (same or (first.exists() and second.exists() and first.samefile(second))):
            raise InputError(f"{second} would overwrite {first}; choose another name")


def _refuse_idle_flags(given: Namespace) -> None:
    format_ = formats.format_of(given.input)
    if (given.skip_rows or 0) < 0:
        raise InputError(f"--skip-rows must be at least 0, not {given.skip_rows}")
    if given.header is False and given.header_rows:
        raise InputError("--header-rows contradicts --no-header")
    if given.sheet and format_ != "xlsx":
        raise InputError("--sheet is for .xlsx files")
    if format_ in formats.MATRICES and (given.exclude or given.long or given.header_rows):
        raise InputError("--exclude, --header-rows and --long are for tables")
    if given.pairs and not given.long:
        raise InputError("--pairs needs --long")
    if given.long and (given.symmetric or given.row_labels is not None):
        raise InputError("--symmetric and --row-labels do not go with --long")
    other_formats = {formats.format_of(path) for path in (given.output, given.std, given.pairs) if path}
    if given.long and other_formats.intersection(formats.MATRICES):
        raise InputError("with --long all files are tables, since .npy and .mtx hold no labels")
