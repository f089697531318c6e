"""A table as text, in the encoding, delimiter and line ends that it came with."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from lrrepro.errors import InputError
from lrrepro.files.tables.document import Changes, Document, Row, beside_changes, commonest_width
from lrrepro.files.tables.notation import is_text
from lrrepro.files.tables.splitting import SPACES, Record, Splitter, unquoted
from lrrepro.support.encoding import detect_encoding
from lrrepro.support.spreadsheet import as_text

# The comma comes last, since it may be the decimal mark in the others' files.
_DELIMITERS = ("\t", ";", "|", "::", ",")
_SNIFFED_LINES, _SNIFFED_CHARACTERS = 1000, 1_000_000
_LINES_AT_ONCE = 10_000
_FORMULA = re.compile(r"[=+@-]")
_QUOTED_NOTE = "text that begins like a formula got a leading apostrophe, so that no spreadsheet runs it"


class TextFile(Document):
    def __init__(self, content: bytes, format_: str, encoding: str | None, delimiter: str | None) -> None:
        super().__init__(format_)
        self._content = content
        self.encoding = encoding or detect_encoding(content)
        try:
            text = content.decode(self.encoding)
        except (LookupError, UnicodeError) as error:
            raise InputError(f"it is not {self.encoding} text ({error}); name its encoding with --encoding") from None
        if "\0" in text:
            raise InputError("it is not a text file; save it as CSV, or name its encoding with --encoding")
        if codecs.lookup(self.encoding).name in ("utf-8-sig", "utf-16", "utf-32"):  # These would drop or add a mark.
            self.encoding = detect_encoding(content)
            text = content.decode(self.encoding)
        self._mark = "\ufeff" * text.startswith("\ufeff")
        head = list(islice(io.StringIO(text[len(self._mark) : _SNIFFED_CHARACTERS], newline=""), _SNIFFED_LINES))
        self.delimiter = delimiter or _detect_delimiter(head)
        self._splitter = Splitter(self.delimiter)
        self._width = commonest_width([self._splitter.split(line)[0] for line in head])
        self._end = next((end for _, end in self._records() if end.strip(" \t")), "\n").strip(" \t")
        self.cell_count = sum(map(text.count, (self.delimiter, self._end[-1])))

    def rows(self) -> Iterator[Row]:
        if self.delimiter == SPACES:
            return ([unquoted(cell.lstrip(" \t")) for cell in cells] for cells, _ in self._records())
        if b'"' not in self._content:
            return (cells for cells, _ in self._records())
        return (list(map(unquoted, cells)) for cells, _ in self._records())

    def rewritten(self, changes: Changes) -> Iterator[bytes]:
        return _encoded(chain([self._mark], self._lines(changes)), self.encoding)

    def with_delimiter(self, rows: Iterable[Row], delimiter: str) -> Iterator[bytes]:
        return _encoded(chain([self._mark], _joined(rows, delimiter, self._end, self.notes)), self.encoding)

    def _records(self) -> Iterator[Record]:
        lines = io.TextIOWrapper(io.BytesIO(self._content), self.encoding, newline="")
        lines.read(len(self._mark))
        return self._splitter.records(lines, self._width)

    def _lines(self, changes: Changes) -> Iterator[str]:
        spaced, quoted = self.delimiter == SPACES, self._splitter.quoted
        joint = "" if spaced else self.delimiter
        for (cells, end), change in beside_changes(self._records(), changes):
            if _FORMULA.search(line := joint.join(cells)) or change:
                texts = (unquoted(cell.lstrip(" \t") if spaced else cell) for cell in cells)
                new = {j: text for j, text in enumerate(texts) if _is_risky(text)} | (change or {})
                cells += [" " * spaced] * (max(new, default=0) + 1 - len(cells))
                for j, text in new.items():
                    indent = cells[j][: len(cells[j]) - len(cells[j].lstrip(" \t"))] if spaced else ""
                    cells[j] = indent + quoted(_harmless(text, self.notes))
                line = joint.join(cells)
            yield line + end


def write_text(rows: Iterable[Row], delimiter: str, notes: list[str]) -> Iterator[bytes]:
    return _encoded(_joined(rows, delimiter, "\n", notes), "utf-8")


def _is_risky(cell: str) -> bool:
    return as_text(cell) is not cell and is_text(cell)


def _harmless(cell: str, notes: list[str]) -> str:
    if (is_risky := _is_risky(cell)) and _QUOTED_NOTE not in notes:
        notes.append(_QUOTED_NOTE)
    return as_text(cell) if is_risky else cell


def _joined(rows: Iterable[Row], delimiter: str, end: str, notes: list[str]) -> Iterator[str]:
    quoted = Splitter(delimiter).quoted
    return (delimiter.join([quoted(_harmless(cell, notes)) for cell in row]) + end for row in rows)


def _encoded(lines: Iterator[str], encoding: str) -> Iterator[bytes]:
    while batch := list(islice(lines, _LINES_AT_ONCE)):
        try:
            yield "".join(batch).encode(encoding)
        except UnicodeError as error:
            raise InputError(f"the output cannot be written in the input's encoding: {error}") from None


def _detect_delimiter(lines: list[str]) -> str:
    """The first that splits at least half of the lines alike, best into some numbers.

    Spaces win if they leave more of the cells numbers.
    """

    def split_alike(delimiter: str) -> list[str]:
        splitter = Splitter(delimiter)
        alone = commonest_width([splitter.split(line)[0] for line in lines])
        rows = [cells for cells, _ in splitter.records(lines, alone)]
        width = commonest_width([row for row in rows if len(row) > 1])
        alike = [row for row in rows if len(row) == width]
        enough = 2 * len(alike) >= sum(len(row) > 1 or bool("".join(row).strip()) for row in rows)
        return list(chain.from_iterable(alike))[-5000:] if enough else []

    def numeric(cells: list[str]) -> float:
        return sum(bool(cell.strip()) and not is_text(unquoted(cell)) for cell in cells) / max(len(cells), 1)

    splits = [(mark, cells) for mark in _DELIMITERS if (cells := split_alike(mark))]
    found, cells = max(splits, key=lambda split: numeric(split[1]) > 0.1, default=("", []))
    if found in ("", ","):
        words = split_alike(SPACES)
        if numeric(words) > numeric(cells) and not any(word.endswith(",") for word in words):
            return SPACES
    return found or max(_DELIMITERS[::-1], key="".join(lines).count)
