"""An executed notebook as a page that needs no network and no script, with its formulas typeset."""

import io
from functools import cache
from html import escape
from typing import Any

import matplotlib as mpl
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import math_to_image
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments.formatters import HtmlFormatter

from lrrepro.replication.report.render import render, svg_address

_POINTS = 13.5  # Computer Modern at this size matches the page's text.


class _Typesetter(IPythonRenderer):
    def inline_math(self, body: str) -> str:
        return _formula(body)

    def block_math(self, body: str) -> str:
        return f'<span class="displayed">{_formula(body)}</span>'


class _Exporter(HTMLExporter):
    def markdown2html(self, source: str) -> str:
        return MarkdownWithMath(renderer=_Typesetter(escape=False, exclude_anchor_links=True)).render(source)


def notebook_page(notebook: Any, title: str, report_link: str) -> str:
    body, code_style = _exporter().from_notebook_node(notebook)[0], HtmlFormatter().get_style_defs(".highlight")
    return render("notebook.html", title=title, report_link=report_link, body=body, code_style=code_style)


@cache
def _exporter() -> _Exporter:
    return _Exporter(
        template_name="basic", extra_template_basedirs=[], exclude_input_prompt=True, exclude_output_prompt=True
    )


@cache
def _formula(tex: str) -> str:
    """Matplotlib knows most of TeX's mathematics. What it does not know stays as it was typed."""
    tex, svg = " ".join(tex.split()), io.BytesIO()
    font = FontProperties(size=_POINTS, math_fontfamily="cm")
    try:
        with mpl.rc_context({"svg.fonttype": "path", "savefig.transparent": True, "text.usetex": False}):
            depth = math_to_image(rf"$\,{tex}\,$", svg, font, format="svg")
    except ValueError:
        return f'<code class="tex">{escape(tex)}</code>'
    address = svg_address(svg.getvalue().decode())
    return f'<img class="formula" src="{address}" alt="{escape(tex)}" style="vertical-align: {-depth:.1f}pt">'
