"""Rows and columns of numbers that are no data: totals, identifiers and dates."""

import re

import numpy as np
from scipy import sparse

from lrrepro.files.tables.labels import TOTAL
from lrrepro.linalg.arrays import Array

LEFT_OUT = "these are totals, identifiers or dates, which stay out of the fit and keep any gaps"

_MAY_BE_TOTAL = re.compile(rf"(?<![^\W_])(?:{TOTAL.pattern}|all)(?![^\W_])", re.IGNORECASE)
_KEY = re.compile(r".+[ _.-]id|(.*[ _.-])?(zip|zip[ _.-]?code|postcode|timestamp)", re.IGNORECASE)
# These may also name data, as Idaho and "visits per day" do.
_MAY_BE_KEY = re.compile(r"id|(.*[ _.-])?(?<!per.)(?<!of.)(code|date|year|day)", re.IGNORECASE)
_ROUNDING_OF_A_SUM = 0.01  # relative
_FEWEST_SUMS = 2


def find_no_data(labels: Array, axis: int, places: tuple[Array, ...], values: Array) -> Array:
    """Mark them among the `labels` of an axis. Where a label leaves doubt, as Total cholesterol does, numbers decide.

    `places` are the rows and the columns of the observed `values`.
    """
    lines, across = places[axis], places[1 - axis]
    is_total, may_be_total, is_key, may_be_key = (
        np.array([bool(matches(label)) for label in labels], bool)
        for matches in (TOTAL.fullmatch, _MAY_BE_TOTAL.search, _KEY.fullmatch, _MAY_BE_KEY.fullmatch)
    )
    if may_be_key.any():  # A key is a whole number, and has no gap that would stay open.
        whole_counts = np.bincount(lines[values == values.round()], minlength=len(labels))
        is_key |= may_be_key & (whole_counts == np.count_nonzero(np.bincount(across)))
    if (may_be_total & ~is_total).any():
        runs = np.cumsum(may_be_total)
        for groups in np.zeros_like(runs), runs - may_be_total, runs:  # all lines, those before it, and those after
            is_total |= _adds_up(may_be_total, ~may_be_total & ~is_key, groups, lines, across, values)
    return is_total | is_key


def _adds_up(totals: Array, parts: Array, groups: Array, lines: Array, across: Array, values: Array) -> Array:
    """Mark those `totals` that are the sum of their group's `parts` more often than they cannot be."""
    own, summed = totals[lines], parts[lines]
    shape, places = (groups.max() + 1, across.max() + 1), (groups[lines[summed]], across[summed])
    own_groups = groups[lines[own]]
    sums, counts = (
        sparse.csr_array((terms, places), shape)[own_groups, across[own]]
        for terms in (values[summed], np.ones(summed.sum()))
    )
    agrees = np.isclose(sums, values[own], _ROUNDING_OF_A_SUM, 0)
    has_all_parts = counts == np.bincount(groups[parts], minlength=shape[0])[own_groups]
    hits = np.bincount(lines[own], agrees & (counts > 1) & (sums != 0), len(totals))
    misses = np.bincount(lines[own], ~agrees & (has_all_parts | (sums > values[own])), len(totals))
    return (hits >= _FEWEST_SUMS) & (hits > misses)
