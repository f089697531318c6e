"""Printing that cannot fail for the encoding of a console."""

import codecs
import io
import sys

_PLAIN = {"×": "x", "…": "...", "−": "-", "–": "-", "≥": ">=", "≤": "<=", "±": "+-"}


def set_up_streams(encoding: str | None = None) -> None:
    codecs.register_error("lrrepro.plain", _spell_plainly)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding, errors="lrrepro.plain")


def printable(text: str) -> str:
    """Spell out the control characters by which a stranger's text could command a terminal."""
    return "".join(sign if sign.isprintable() or sign == "\n" else ascii(sign)[1:-1] for sign in text)


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    return _PLAIN.get(sign) or sign.encode("ascii", "backslashreplace").decode(), error.start + 1
