"""The formats of `lrrepro complete`: telling them by a file's name, opening them, and writing one as another."""

import bz2
import gzip
import lzma
from collections.abc import Iterable
from pathlib import Path

from lrrepro.errors import InputError
from lrrepro.files.tables.document import Document, Row, refusing_damage
from lrrepro.files.tables.notation import detect_decimal
from lrrepro.files.tables.splitting import SPACES
from lrrepro.files.tables.text import TextFile, write_text
from lrrepro.files.tables.wide_layout import Columnar, Hints
from lrrepro.measurements import limits
from lrrepro.support.atomic import write_atomically

MATRICES, TEXTS = ("npy", "mtx"), {"csv": ",", "tsv": "\t"}

_SUFFIXES = {
    "csv": (".csv", ".txt", ".dat", ".data"),
    "tsv": (".tsv", ".tab"),
    "xlsx": (".xlsx",),
    "parquet": (".parquet", ".pq"),
    "npy": (".npy",),
    "mtx": (".mtx", ".mm"),
}
_CODECS = {".gz": gzip, ".bz2": bz2, ".xz": lzma}
_COPIES = 6  # of a file's bytes, between reading and decoding them
_LARGEST_EXPANSION, _BLOCK = 500, 2**26


def format_of(path: Path) -> str:
    suffix = (path.with_suffix("") if path.suffix.lower() in _CODECS else path).suffix.lower()
    for format_, suffixes in _SUFFIXES.items():
        if suffix in suffixes:
            return format_
    known = ", ".join(suffix for suffixes in _SUFFIXES.values() for suffix in suffixes)
    raise InputError(f"{path}: the name must end in one of {known}, which {' or '.join(_CODECS)} may follow")


def read_bytes(path: Path) -> bytes:
    limits.require_memory(_COPIES * (size := path.stat().st_size), "a file of this size")
    if path.suffix.lower() not in _CODECS:
        return path.read_bytes()
    blocks: list[bytes] = []
    with _CODECS[path.suffix.lower()].open(path) as file, refusing_damage(f"a readable {path.suffix} file"):
        while block := file.read(_BLOCK):
            blocks.append(block)
            limits.require_memory(_COPIES * sum(map(len, blocks)), "unpacking this file")
            if (len(blocks) - 2) * _BLOCK > _LARGEST_EXPANSION * size:
                raise InputError(f"it unpacks to over {_LARGEST_EXPANSION} times its size; unpack it yourself")
    return b"".join(blocks)


def write(path: Path, content: Iterable[bytes]) -> None:
    """Other libraries' writers can swallow the error of a full disk, so all bytes pass through here."""
    if codec := _CODECS.get(path.suffix.lower()):
        options = {"mtime": 0} if codec is gzip else {}  # Without the time, each run gives the same bytes.
        content = [codec.compress(b"".join(content), **options)]
    write_atomically(path, content, durable=True)


def open_document(path: Path, hints: Hints) -> Document:
    format_, content = format_of(path), read_bytes(path)
    if format_ == "xlsx":
        from lrrepro.files.tables.workbook import Workbook

        return Workbook(content, hints.sheet)
    if format_ == "parquet":
        from lrrepro.files.tables.parquet import Parquet

        return Parquet(content)
    delimiter = {"tab": "\t", "space": SPACES}.get(hints.delimiter or "", hints.delimiter)
    return TextFile(content, format_, hints.encoding, delimiter)


def decimal_mark(document: Document, columns: Iterable[Row], hints: Hints) -> str | None:
    if hints.gap:  # A marker may be written in another way than the numbers are.
        columns = ([cell for cell in column if not hints.is_gap(cell)] for column in columns)
    return hints.decimal or detect_decimal(columns, isinstance(document, TextFile) and document.delimiter == ";")


def converted(rows: Iterable[Row], format_: str, names: Row, like: Document | None = None) -> Iterable[bytes]:
    """A new file. Text takes the encoding and line ends of `like`. Parquet has `names` in place of a header row."""
    if like and like.format not in TEXTS:
        like.notes.append(f"the new .{format_} file holds the table's values, and no formulas, styles or metadata")
    if format_ == "parquet":
        from lrrepro.files.tables.parquet import write_parquet

        return write_parquet(names, rows)
    if isinstance(like, Columnar):
        rows = like.with_index(rows)
    if format_ == "xlsx":
        from lrrepro.files.tables.workbook import write_workbook

        return write_workbook(rows)
    return write_text(rows, TEXTS[format_], like)
