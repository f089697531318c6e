"""An executed notebook as a page that needs no network and no script, with its formulas typeset."""

import copy
import io
import re
from functools import cache
from html import escape
from typing import Any

import matplotlib as mpl
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import math_to_image
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

from lrrepro.replication.report.render import data_address, render

_POINTS = 13.5  # Computer Modern at this size matches the page's text.
_GAP_IN_FORMULA = r"\qquad"
_HEADING = re.compile(r"^# +(.+)", re.MULTILINE)
# Python puts a file before a warning and a line of code after it. For a notebook's cell, that file is a temporary one.
_WARNING = re.compile(r"^.+:\d+: (\w*Warning: .*\n)(?:  .*\n)?", re.MULTILINE)


class _Typesetter(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return _formula(body)

    def block_math(self, body: str) -> str:
        """Formulas that stand side by side are separate pictures, so that a narrow screen can break the line."""
        return f'<span class="displayed">{"".join(map(_formula, body.split(_GAP_IN_FORMULA)))}</span>'


class _Exporter(HTMLExporter):
    def markdown2html(self, source: str) -> str:
        return MarkdownWithMath(renderer=_Typesetter(escape=False, exclude_anchor_links=True)).render(source)


def notebook_page(notebook: Any, name: str, report_link: str) -> str:
    """`name` is that of the notebook's file. One that belongs to a report also links to its data."""
    return render(
        "notebook.html",
        name=name,
        title=_title(notebook) or name,
        report_link=report_link,
        body=_exporter().from_notebook_node(_with_plain_warnings(notebook))[0],
        light_code=HtmlFormatter().get_style_defs(".highlight"),
        dark_code=HtmlFormatter(style="github-dark").get_style_defs(".highlight"),
    )


def _title(notebook: Any) -> str:
    heading = _HEADING.search("\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown"))
    return heading[1] if heading else ""


def _with_plain_warnings(notebook: Any) -> Any:
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                output.text = _WARNING.sub(r"\1", output.text)
    return notebook


@cache
def _exporter() -> _Exporter:
    return _Exporter(
        template_name="basic", extra_template_basedirs=[], exclude_input_prompt=True, exclude_output_prompt=True
    )


@cache
def _formula(tex: str) -> str:
    """Matplotlib knows most of TeX's mathematics. What it does not know stays as it was typed."""
    tex = " ".join(tex.split())
    svg = io.BytesIO()
    font = FontProperties(size=_POINTS, math_fontfamily="cm")
    try:
        with mpl.rc_context({"svg.fonttype": "path", "savefig.transparent": True, "text.usetex": False}):
            depth = math_to_image(rf"$\,{tex}\,$", svg, font, format="svg")
    except ValueError:
        return f'<code class="tex">{escape(tex)}</code>'
    address = data_address(svg.getvalue().decode())
    return f'<img class="formula" src="{address}" alt="{escape(tex)}" style="vertical-align: {-depth:.1f}pt">'
