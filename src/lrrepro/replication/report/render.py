"""Fill the templates. Those for HTML escape every value."""

import base64
import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape

from lrrepro.replication.claims.numbers import format_estimate, format_interval, format_number


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


def render_part(part: str, *arguments: Any) -> str:
    """Fill one macro of parts.html, which the report and the notebooks share."""
    return str(getattr(load_parts(), part)(*arguments))


def load_parts() -> Any:
    return _environment().get_template("parts.html").module


def data_address(picture: str | bytes) -> str:
    """An address that holds the picture itself, which is SVG as text or PNG as bytes."""
    kind, content = ("svg+xml", picture.encode()) if isinstance(picture, str) else ("png", picture)
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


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
