"""Fills the templates. Those for HTML escape every value."""

import base64
import re
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape

from lrrepro.replication.claims.numbers import format_number


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(**values)


def render_part(part: str, *arguments: Any) -> str:
    """One macro of parts.html, which the report and the notebooks share."""
    return str(getattr(load_parts(), part)(*arguments))


def load_parts() -> Any:
    return _environment().get_template("parts.html").module


def svg_address(svg: str) -> str:
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


@cache
def _environment() -> Environment:
    loader, escaping = PackageLoader("lrrepro.replication.report"), select_autoescape(["html"])
    environment = Environment(loader=loader, autoescape=escaping, undefined=StrictUndefined)
    environment.filters |= {"number": format_number, "plain": _plain, "svg_address": svg_address}
    return environment


def _plain(text: str) -> str:
    """Text that Markdown shows as it is. An underscore inside a word is safe."""
    return re.sub(r"[\\`*\[\]<>|&$~]|\b_|_\b", r"\\\g<0>", " ".join(text.split()))
