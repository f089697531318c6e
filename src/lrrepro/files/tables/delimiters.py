"""Which delimiter a text file has."""

from itertools import chain, islice

from lrrepro.files.tables.document import Rows, commonest_width, is_blank
from lrrepro.files.tables.notation import is_text
from lrrepro.files.tables.splitting import SPACES, records, unquoted

# The comma comes last, since it may be the decimal mark in the others' files.
_DELIMITERS = ("\t", ";", "|", "::", SPACES, ",")
_SNIFFED_RECORDS, _SNIFFED_CHARACTERS, _SNIFFED_LONG_LINES = 1000, 1_000_000, 3


def detect_delimiter(text: str, own: str) -> str:
    """The one that splits most records alike, into some numbers. In a valid file, the format's `own` splits them all.

    Another that does as well wins only if it accounts for the commas, as parts of numbers or of quoted text.
    """
    head = text[: max(_SNIFFED_CHARACTERS, _SNIFFED_LONG_LINES * text.find("\n"))]
    splits = {mark: rows for mark in _DELIMITERS if (rows := _rows_alike(head, mark))}
    plausible = {mark for mark, rows in splits.items() if mark == own or not _has_loose_commas(rows)}
    # Spaces split any prose or phone number, so they count only where nothing else explains the file.
    if splits.keys() - {SPACES, ","} or ("," in splits and SPACES not in plausible):
        splits.pop(SPACES, None)
    merits = {mark: (_has_numbers(rows), len(rows), mark in plausible) for mark, rows in splits.items()}
    return max(merits, key=merits.__getitem__, default=max(",\t;|", key=head.count))


def _rows_alike(text: str, delimiter: str) -> Rows:
    """Those of the commonest width, if they are at least half of all."""
    rows = [cells for cells, _ in islice(records(text, delimiter), _SNIFFED_RECORDS)]
    width = commonest_width([row for row in rows if len(row) > 1])
    alike = [row for row in rows if len(row) == width]
    return alike if 2 * len(alike) >= sum(len(row) > 1 or not is_blank(row) for row in rows) else []


def _has_numbers(rows: Rows) -> bool:
    return any(cell.strip() and not is_text(unquoted(cell)) for cell in chain(*rows))


def _has_loose_commas(rows: Rows) -> bool:
    """The first row does not count, since its labels may hold commas."""
    bare = (cell for cell in chain(*rows[1:]) if "," in cell and unquoted(cell) == cell)
    return any(is_text(cell) or cell.endswith(",") for cell in bare)
