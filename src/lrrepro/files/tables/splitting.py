"""Split text into records and cells as RFC 4180 says, and keep every character, so that joining them gives it back.

Python's csv module drops quotes, and reads on to the next quote after a stray one, such as an inch mark. Here a quote
opens a cell only if another closes it before a delimiter or a line end.
"""

import re
from collections.abc import Iterator

SPACES = " "  # As a delimiter, it stands for any run of spaces and tabs.
Record = tuple[list[str], str]  # the cells as written, and the line end

_IN_QUOTES = r'"(?:[^"]++|"")*+"'
_QUOTED = re.compile(rf"[ \t]*{_IN_QUOTES} *")
_SPACED_CELL = re.compile(rf"[ \t]*+(?:{_IN_QUOTES}(?![^ \t])|[^ \t]+)")
_LINE = re.compile(r"(?!\Z)([^\r\n]*+)(\r\n|\r|\n|\Z)")


def unquoted(cell: str) -> str:
    return cell.strip(" \t")[1:-1].replace('""', '"') if '"' in cell and _QUOTED.fullmatch(cell) else cell


def quoted(text: str, delimiter: str) -> str:
    risky = (delimiter, '"', "\r", "\n", *("\t" * (delimiter == SPACES)))
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in risky) else text


def records(text: str, delimiter: str) -> Iterator[Record]:
    return _spaced_records(text) if delimiter == SPACES else _delimited_records(text, delimiter)


def _spaced_records(text: str) -> Iterator[Record]:
    for line in _LINE.finditer(text):
        body = line[1].rstrip(" \t")
        yield _SPACED_CELL.findall(body), line[0][len(body) :]


def _delimited_records(text: str, delimiter: str) -> Iterator[Record]:
    mark = re.escape(delimiter)
    closed = rf" *{_IN_QUOTES} *(?={mark}|[\r\n]|\Z)"
    cell = rf"(?>{closed}|(?:(?!{mark})[^\r\n])*+)"
    without_quotes = r'[^"\r\n]*+'  # Most lines are, and need not be matched cell by cell.
    record = re.compile(rf"(?!\Z)({without_quotes}|{cell}(?:{mark}{cell})*+)(\r\n|\r|\n|\Z)")
    cells = re.compile(rf"{mark}({cell})")
    for body, end in map(re.Match.groups, record.finditer(text)):
        yield cells.findall(delimiter + body) if '"' in body else body.split(delimiter), end
