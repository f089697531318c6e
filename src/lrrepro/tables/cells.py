"""From a file's bytes to rows of cells and back, in the encoding, delimiter and line ends that it came with."""

import codecs
import csv
import io
import re
from collections import Counter
from dataclasses import dataclass

from lrrepro.errors import InputError

Rows = list[list[str]]

_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_DELIMITERS = "\t;,"  # The comma comes last, since it may be the decimal mark in a file of the others.
_SNIFFED_CHARACTERS = 1_000_000


@dataclass(frozen=True)
class Dialect:
    delimiter: str = ","
    encoding: str = "utf-8"
    byte_order_mark: bool = False
    line_end: str = "\n"

    def encode(self, rows: Rows) -> bytes:
        text = io.StringIO()
        csv.writer(text, delimiter=self.delimiter, lineterminator=self.line_end).writerows(rows)
        return ("\ufeff" * self.byte_order_mark + text.getvalue()).encode(self.encoding)


def read_cells(content: bytes, encoding: str | None, delimiter: str | None) -> tuple[Rows, Dialect]:
    encoding = encoding or _detect_encoding(content)
    try:
        marked = content.decode(encoding)
    except (LookupError, UnicodeError) as error:
        raise InputError(f"it is not {encoding} text ({error}); name its encoding with --encoding") from None
    if "\0" in marked:
        raise InputError("it is not a text file; save it as CSV, or name its encoding with --encoding")
    text = marked.removeprefix("\ufeff")
    delimiter = delimiter or _detect_delimiter(text[:_SNIFFED_CHARACTERS])
    line_end = next(iter(re.findall(r"\r\n|\r|\n", text[:_SNIFFED_CHARACTERS])), "\n")
    return _split(text, delimiter), Dialect(delimiter, encoding, text != marked, line_end)


def _split(text: str, delimiter: str) -> Rows:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    try:
        return list(reader)
    except csv.Error as error:
        raise InputError(f"line {reader.line_num} cannot be read: {error}. Is a quote left open?") from None


def _detect_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    if max(even := content[:2000:2].count(0), odd := content[1:2000:2].count(0)) > len(content[:2000]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeError:
        return "cp1252"
    return "utf-8"


def _detect_delimiter(text: str) -> str:
    """The first that splits at least half of the lines alike."""
    for delimiter in _DELIMITERS:
        widths = Counter(len(row) for row in _split(text, delimiter) if row)
        if any(width > 1 and 2 * count >= widths.total() for width, count in widths.items()):
            return delimiter
    return max(_DELIMITERS[::-1], key=text.count)
