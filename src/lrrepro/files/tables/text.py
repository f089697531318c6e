"""A table as text, in the encoding, delimiter and line ends that it came with."""

import codecs
from collections.abc import Iterable, Iterator
from itertools import chain

import chardet

from lrrepro.errors import InputError
from lrrepro.files.tables.delimiters import detect_delimiter
from lrrepro.files.tables.document import Changes, Document, Row
from lrrepro.files.tables.splitting import SPACES, quoted, records, unquoted
from lrrepro.support.spreadsheet import as_text, is_formula

_SURE_CONFIDENCE = 0.5  # chardet gives Unicode 0.8 or more, and a small table's code page about 0.1, right or wrong.
_BYTE_ORDER_MARK = "\ufeff"
_NO_TEXT = "it is not a text file; save it as CSV, or name its encoding with --encoding"
_QUOTED_NOTE = "text that a spreadsheet could run as a formula got a leading apostrophe"


class TextFile(Document):
    def __init__(self, content: bytes, format_: str, encoding: str | None, delimiter: str | None) -> None:
        super().__init__(format_)
        if not encoding:
            guess = chardet.detect(content, max_bytes=len(content) + 1, compat_names=False)
            if not (encoding := guess["encoding"]):
                raise InputError(_NO_TEXT)
            if guess["confidence"] < _SURE_CONFIDENCE and content:
                self.guessed_encoding = encoding
                self.notes.append(f"its encoding is only guessed, as {encoding}; see --encoding")
        try:
            self.encoding = _for_writing_back(encoding, content)
            text = content.decode(self.encoding)
        except (LookupError, UnicodeError) as error:
            raise InputError(f"it is not {encoding} text ({error}); name its encoding with --encoding") from None
        if "\0" in text:
            raise InputError(_NO_TEXT)
        if self.guessed_encoding and text.encode(self.encoding) != content:  # It has two spellings of a character.
            self.require_known_encoding()
        self._mark = _BYTE_ORDER_MARK * text.startswith(_BYTE_ORDER_MARK)
        self._text = text.removeprefix(_BYTE_ORDER_MARK)
        self.delimiter = delimiter or detect_delimiter(self._text, "\t" if format_ == "tsv" else ",")
        ends = (end.strip(" \t") for _, end in records(self._text, self.delimiter))
        self.line_end = next(filter(None, ends), "\n")
        self.cell_count = sum(map(text.count, (self.delimiter, self.line_end[-1])))

    def rows(self) -> Iterator[Row]:
        rows = (cells for cells, _ in records(self._text, self.delimiter))
        return map(self._texts, rows) if self.delimiter == SPACES or '"' in self._text else rows

    def rewritten(self, changes: Changes) -> Iterator[bytes]:
        return self.encoded(self._lines(changes))

    def encoded(self, lines: Iterable[str]) -> Iterator[bytes]:
        try:
            yield from codecs.iterencode(chain([self._mark], lines), self.encoding)
        except UnicodeError as error:
            raise InputError(f"the output cannot be written in the input's encoding: {error}") from None

    def _texts(self, cells: list[str]) -> Row:
        return [unquoted(cell.lstrip(" \t") if self.delimiter == SPACES else cell) for cell in cells]

    def _lines(self, changes: Changes) -> Iterator[str]:
        spaced = self.delimiter == SPACES
        joint = "" if spaced else self.delimiter
        for i, (cells, end) in enumerate(records(self._text, self.delimiter)):
            line = joint.join(cells)
            if (change := changes(i)) or any(sign in line for sign in "=+-@"):
                new = {j: text for j, text in enumerate(self._texts(cells)) if is_formula(text)} | change
                cells += [" " * spaced] * (max(new, default=0) + 1 - len(cells))
                for j, text in new.items():
                    indent = cells[j][: len(cells[j]) - len(cells[j].lstrip(" \t"))] if spaced else ""
                    cells[j] = indent + quoted(_harmless(text, self.notes), self.delimiter)
                line = joint.join(cells)
            yield line + end


def write_text(rows: Iterable[Row], delimiter: str, like: Document | None = None) -> Iterator[bytes]:
    """In the encoding and with the line ends of `like`, if that is text."""
    notes = like.notes if like else []
    lines = (delimiter.join([quoted(_harmless(cell, notes), delimiter) for cell in row]) for row in rows)
    if isinstance(like, TextFile):
        return like.encoded(line + like.line_end for line in lines)
    return (f"{line}\n".encode() for line in lines)


def _for_writing_back(encoding: str, content: bytes) -> str:
    """The form of `encoding` that neither drops nor adds a byte-order mark, and has room for any new label."""
    name = codecs.lookup(encoding).name
    if name in ("utf-16", "utf-32"):
        return f"{name}-be" if content.startswith(_BYTE_ORDER_MARK.encode(f"{name}-be")) else f"{name}-le"
    return "utf-8" if name in ("ascii", "utf-8-sig") else name


def _harmless(cell: str, notes: list[str]) -> str:
    if (text := as_text(cell)) != cell and _QUOTED_NOTE not in notes:
        notes.append(_QUOTED_NOTE)
    return text
