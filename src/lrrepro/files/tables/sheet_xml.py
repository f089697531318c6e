"""Replace single cells in the XML of a sheet, and keep every other byte (ECMA-376, part 1, section 18.3)."""

import re
from xml.sax.saxutils import escape

from openpyxl.utils import column_index_from_string, get_column_letter

from lrrepro.errors import InputError
from lrrepro.files.tables.document import Typed
from lrrepro.files.tables.notation import unit_of

_ROW = re.compile(r"(<(\w+:|)row\b[^>]*?)(?:/>|>(.*?)</\2row\s*>)", re.DOTALL)
_CELL = re.compile(r"(<(\w+:|)c\b[^>]*?)(?:/>|>.*?</\2c\s*>)", re.DOTALL)
_PLACE = re.compile(r"""\sr\s*=\s*["']([A-Z]*)(\d+)""")
_STYLE = re.compile(r"""\ss\s*=\s*["']\d+["']""")
_NEEDS_A_CODE = re.compile(r"_(?=x[0-9A-Fa-f]{4}[_\0-\x08\x0b-\x1f])|[\0-\x08\x0b-\x1f\ufffe\uffff]")


def encoded(text: str) -> str:
    """A workbook has codes such as _x000D_ for what XML cannot hold, and for the _ of text that looks like a code."""
    return _NEEDS_A_CODE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def edited(xml: str, changes: dict[int, dict[int, Typed]]) -> str:
    """The changes are by row and column, from 0. A row or cell that does not name its place follows the one before."""
    pending = dict(changes)
    number = 0

    def edited_row(row: re.Match[str]) -> str:
        nonlocal number
        opening, prefix, content = row.groups("")
        number = int(place[2]) if (place := _PLACE.search(opening) or _PLACE.search(content)) else number + 1
        if number - 1 not in pending:
            return row[0]
        cells: dict[int, str] = {}
        column = -1
        for cell in _CELL.finditer(content):
            column = column_index_from_string(place[1]) - 1 if (place := _PLACE.search(cell[1])) else column + 1
            cells[column] = cell[0]
        for column, new in pending.pop(number - 1).items():
            cells[column] = _cell(prefix, f"{get_column_letter(column + 1)}{number}", cells.get(column, ""), new)
        return f"{opening}>{''.join(cells[j] for j in sorted(cells))}{_CELL.sub('', content)}</{prefix}row>"

    result = _ROW.sub(edited_row, xml)
    if pending or "<!" in xml:  # A comment could hold what looks like a cell.
        raise InputError("the sheet's XML has a rare form; save it again in a spreadsheet, or write a .csv file")
    return result


def _cell(prefix: str, place: str, old: str, new: Typed) -> str:
    style = "".join(_STYLE.findall(old.partition(">")[0]))
    if isinstance(new.value, str) or unit_of(new).sign:  # The neighbours of 5% or $5 are text too.
        text = escape(encoded(new)).encode("ascii", "xmlcharrefreplace").decode()
        content = f' t="inlineStr"><{prefix}is><{prefix}t>{text}</{prefix}t></{prefix}is>'
    else:
        content = f"><{prefix}v>{new.value!r}</{prefix}v>"
    return f'<{prefix}c r="{place}"{style}{content}</{prefix}c>'
