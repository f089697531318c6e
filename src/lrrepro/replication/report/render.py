"""Fill the templates: those of Jinja as text, and those of Typst as PDF. No value can be taken for markup."""

import base64
import json
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib as mpl
import typst
from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape

from lrrepro.experiment.estimate import format_estimate, format_interval, format_number

_TEMPLATES = Path(__file__).with_name("templates")
_FONTS = Path(mpl.get_data_path(), "fonts", "ttf")  # those of the figures


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


def render_part(part: str, *arguments: Any) -> str:
    """Fill one macro of parts.html, which the report and the notebooks share."""
    return str(getattr(load_parts(), part)(*arguments))


def load_parts() -> Any:
    return _environment().get_template("parts.html").module


def data_address(picture: str | bytes) -> str:
    """An address that holds the picture itself, which is SVG as text or PNG as bytes."""
    subtype, content = ("svg+xml", picture.encode()) if isinstance(picture, str) else ("png", picture)
    return f"data:image/{subtype};base64,{base64.b64encode(content).decode()}"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("lrrepro.replication.report"),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
    )
    environment.globals |= {
        "estimate": format_estimate,
        "interval": format_interval,
        "conclusion_in_words": conclusion_in_words,
        "numbers_in_words": numbers_in_words,
    }
    environment.filters |= {"number": format_number, "plain": _plain, "data_address": data_address}
    return environment


def conclusion_in_words(row: Mapping[str, str]) -> str:
    if row["conclusion"] == "holds" and row["readings"]:
        return "holds in some readings"
    return row["conclusion"]


def numbers_in_words(row: Mapping[str, str]) -> str:
    return "none to compare" if row["numbers"] == "none" else row["numbers"]


def _plain(text: str) -> str:
    """Text that Markdown shows as it is. An underscore inside a word is safe."""
    return re.sub(r"[\\`*\[\]<>|&$~]|\b_|_\b", r"\\\g<0>", " ".join(text.split()))


def typeset(template: str, **values: Any) -> bytes:
    """The template gets the values as data, so that no text among them can be taken for markup."""
    inputs = {"values": json.dumps(values)}
    return typst.compile(
        str(_TEMPLATES / template), font_paths=[str(_FONTS)], ignore_system_fonts=True, sys_inputs=inputs
    )
