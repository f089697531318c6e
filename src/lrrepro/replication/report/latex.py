"""Tables that LaTeX takes with \\input, and that need no package."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from lrrepro.replication.report.render import render
from lrrepro.replication.user_solvers.standings import Standing

_MOST_COLUMNS = 6
_LEAST_IN_FULL = 1e-3
_TEX_WORDS = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
} | {sign: f"\\{sign}" for sign in "&%$#_{}"}
_LAST_OF_ASCII = 127
_LATIN_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝćčěłńňőřśšůűźżžČŁŘŠŽ–—"
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)
_GREEK = dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK_NAMES.split(), strict=True))


def standings_table(standings: Sequence[Standing]) -> str:
    """Set the solvers against the points of the grid, in one block for each measure and every few points."""
    return render("standings.tex", blocks=list(_blocks(standings)), tex=as_tex)


def _blocks(standings: Sequence[Standing]) -> Iterator[dict[str, Any]]:
    for measure in dict.fromkeys(one.measure for one in standings):
        cells = {(one.solver, repr(one.setting)): one for one in standings if one.measure == measure}
        settings = list({repr(one.setting): one.setting for one in cells.values()}.values())
        keys = dict.fromkeys(key for setting in settings for key in setting)
        varied = [key for key in keys if len({repr(setting.get(key)) for setting in settings}) > 1]
        fixed = ", ".join(f"{key} = {settings[0][key]!r}" for key in keys if key not in [*varied, "problem"])
        width = math.ceil(len(settings) / math.ceil(len(settings) / _MOST_COLUMNS))
        for start in range(0, len(settings), width):
            columns = settings[start : start + width]
            headings = {
                key.replace("_", " "): [_heading(setting.get(key, "")) for setting in columns] for key in varied
            }
            rows = {solver: [_cell(cells.get((solver, repr(setting)))) for setting in columns] for solver, _ in cells}
            yield {"measure": measure, "width": len(columns), "headings": headings, "rows": rows, "fixed": fixed}


def _heading(value: Any) -> str:
    return as_tex(f"{value:.4g}" if isinstance(value, float) else str(value))


def _cell(standing: Standing | None) -> str:
    if standing is None or not math.isfinite(standing.value):
        return "--"
    is_tiny = 0 < standing.value < _LEAST_IN_FULL
    text = re.sub(r"e([+-])0", r"e\1", f"{standing.value:.1e}" if is_tiny else f"{standing.value:#.3g}")
    return rf"\textbf{{{text}}}" if standing.is_best else text


def as_tex(text: str) -> str:
    """The braces keep a leading [ or * from being read as a part of the last row's end."""
    return "{" + re.sub(".", lambda sign: _tex_of(sign[0]), " ".join(text.split())) + "}"


def _tex_of(sign: str) -> str:
    """Without a package LaTeX knows the Latin letters, and Greek ones in formulas. Any other is given by its number."""
    if sign in _TEX_WORDS or ord(sign) <= _LAST_OF_ASCII or sign in _LATIN_LETTERS:
        return _TEX_WORDS.get(sign, sign)
    return f"$\\{_GREEK[sign]}$" if sign in _GREEK else f"[U+{ord(sign):04X}]"
