"""Split lines of text into cells, and keep every character, so that joining them gives the file back.

Python's csv module drops quotes, and reads on to the next quote after a stray one, such as an inch mark.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

SPACES = " "  # As a delimiter, it stands for any run of spaces and tabs.
Record = tuple[list[str], str]  # the cells as written, and the line end

_INSIDE = r'"(?:[^"]|"")*+'
_QUOTED = re.compile(rf'[ \t]*{_INSIDE}" *')
_SPACED_CELL = re.compile(rf'[ \t]*+(?:{_INSIDE}"(?![^ \t])|[^ \t]+)')
_LONGEST_CELL = 1000  # lines


def unquoted(cell: str) -> str:
    return cell.strip(" \t")[1:-1].replace('""', '"') if '"' in cell and _QUOTED.fullmatch(cell) else cell


class Splitter:
    def __init__(self, delimiter: str) -> None:
        self.delimiter, mark = delimiter, re.escape(delimiter)
        bare, closed = rf"(?:(?!{mark})[^\r\n])*+", rf' *{_INSIDE}" *(?={mark}|\Z)'
        regular = rf'(?:{closed}|(?! *"){bare})'
        self._cell = re.compile(rf"{mark}({closed}|{bare})")
        self._whole = re.compile(rf"(?:{regular}{mark})*+{regular}")
        self._unfinished = re.compile(rf"(?:{regular}{mark})*+ *{_INSIDE}")

    def records(self, lines: Iterable[str], width: int) -> Iterator[Record]:
        """A quoted cell may span lines, unless each of them is a row of `width` cells by itself."""
        source, returned = iter(lines), list[str]()

        def remaining() -> Iterator[str]:
            while (line := returned.pop() if returned else next(source, None)) is not None:
                yield line

        for line in remaining():
            if '"' in line and self.delimiter != SPACES and self._unfinished.fullmatch(line):
                taken, is_whole = self._continued(line, remaining())
                if is_whole and any(len(self.split(part)[0]) != width for part in taken if part.strip()):
                    line = "".join(taken)
                else:
                    returned += taken[:0:-1]
            yield self.split(line)

    def split(self, line: str) -> Record:
        if self.delimiter == SPACES:
            body = line.rstrip("\r\n \t")
            return _SPACED_CELL.findall(body), line[len(body) :]
        body = line.rstrip("\r\n")
        if '"' not in body:
            return body.split(self.delimiter), line[len(body) :]
        return self._cell.findall(self.delimiter + body), line[len(body) :]

    def quoted(self, text: str) -> str:
        risky = (self.delimiter, '"', "\r", "\n", *("\t" * (self.delimiter == SPACES)))
        return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in risky) else text

    def _continued(self, first: str, lines: Iterator[str]) -> tuple[list[str], bool]:
        taken = [first]
        for line in islice(lines, _LONGEST_CELL):
            taken.append(line)
            if '"' in line:
                text = "".join(taken).rstrip("\r\n")
                if not self._unfinished.fullmatch(text):
                    return taken, bool(self._whole.fullmatch(text))
        return taken, False
