"""Numbers that stand for gaps, such as -999, although the user has not said so."""

import re

import numpy as np

from lrrepro.measurements.entries import Entries

_NINES = re.compile(r"-9|-?9[9.]*9")
_ENDS_OF_INTEGER_TYPES = (-(2**15), 1 - 2**15, 2**15 - 1, 2**16 - 1, -(2**31), 1 - 2**31, 2**31 - 1)
_HUGE = re.compile(r"-?(1e\+[23]\d|3\.4\d*e\+38|9\.96921e\+36|1\.797693e\+308)")  # of netCDF and raster files
_LOW, _HIGH = -99, 999  # Between these, a number must occur twice to be suspect.


def find_marker(entries: Entries) -> float | None:
    """Find a customary marker that lies far from the other values of its columns."""
    values, cols = entries.values, entries.pattern.cols
    lowest, highest = np.full((2, entries.shape[1]), np.nan)
    np.fmin.at(lowest, cols, values)
    np.fmax.at(highest, cols, values)
    for marker in filter(_is_customary, np.union1d(lowest, highest).tolist()):
        marked = values == marker
        others = values[np.isin(cols, cols[marked]) & ~marked]
        others = others if len(others) else values[~marked]
        if not len(others) or (marked.sum() == 1 and _LOW < marker < max(_HIGH, highest.max())):
            continue
        distance = max(others.min() - marker, marker - others.max())
        is_only_negative = marker <= _LOW and others.min() >= 0
        if is_only_negative or distance > np.abs(others).max():
            return marker
    return None


def _is_customary(value: float) -> bool:
    short = f"{value:.7g}"  # Single precision spoils the later digits.
    has_nines = _NINES.fullmatch(f"{value:.0f}" if value.is_integer() else short)
    return bool(has_nines or _HUGE.fullmatch(short)) or value in _ENDS_OF_INTEGER_TYPES
