"""What every experiment asks to be drawn, and what the notebooks show around it."""

import re

import nbformat
import pytest
from project import ROOT

from lrrepro.experiment.definition import Analysis
from lrrepro.experiment.figures import CurveName, Figure, Line, Panel, Plot
from lrrepro.replication.config.entry import CONCLUSION
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.figure_layout import FigureLayout, house_style, to_svg
from lrrepro.replication.report.latex import as_tex
from lrrepro.replication.report.looks import looks_for, named_looks, spare_look
from lrrepro.replication.report.notebook_page import notebook_page
from lrrepro.replication.report.traces import Trace, TracedFigure, TracedPlot

LOOKS = named_looks(ROOT)
CONFIG = Config(ROOT, {"scale": "paper"})
every_experiment = pytest.mark.parametrize("entry", CONFIG.entries.values(), ids=CONFIG.entries)


def figures_of(entry):
    return entry.experiment.figures(Analysis(), entry.setup, entry.published)


@every_experiment
def test_no_two_series_of_a_panel_look_alike(entry):
    for plot in (plot for figure in figures_of(entry) for plot in figure.plots):
        looks = [LOOKS[line.method or line.series].shaded(line.shade) for line in plot.lines]
        assert len(set(looks)) == len(looks), plot.axes


@every_experiment
def test_a_user_can_name_each_curve(entry):
    names = [name for figure in figures_of(entry) for plot in figure.plots for name in figure.curve_names(plot)]
    assert len(set(names)) == len(names)


def test_users_solvers_differ_in_their_markers_from_each_other_and_from_their_rivals():
    rivals = [LOOKS[name] for name in ("complete", "OptSpace", "ALS without it", "SVT", "APGL")]
    markers = [look.marker for look in (*rivals, *(spare_look(index, rivals) for index in range(8)))]
    assert len(set(markers)) == len(markers)


@every_experiment
def test_each_follow_up_has_a_question_and_each_answer_a_figure(entry):
    first, *later = figures_of(entry)
    assert not first.question
    assert all(figure.question.endswith("?") for figure in later)
    names = [figure.name for figure in later]
    assert len(set(names)) == len(names)
    assert set(entry.commentary.answers) <= {*names, CONCLUSION}
    assert entry.results or not entry.published.claims or CONCLUSION in entry.commentary.answers


@every_experiment
def test_every_published_curve_is_drawn(entry):
    figures = figures_of(entry)
    drawn = {(line.series, line.panel) for figure in figures for plot in figure.plots for line in plot.lines}
    cells = {cell.text for figure in figures for table in figure.tables for row in table.rows for cell in row}
    for curve in entry.published.curves:
        assert (curve.series, curve.panel) in drawn or {f"{y:g}" for y in curve.y} <= cells


@every_experiment
def test_the_notebook_has_the_common_form_and_all_its_formulas_are_typeset(entry):
    notebook = nbformat.read(entry.notebook, 4)
    text = "\n".join(cell.source for cell in notebook.cells)
    steps = ["## The problem", "## One small instance", "lr.", "## The experiment", "study.figure()", "## What follows"]
    assert re.search(".*".join(map(re.escape, steps)), text, re.DOTALL)
    page = notebook_page(notebook, entry.id, "")
    assert 'class="formula"' in page
    assert 'class="tex"' not in page
    if entry.results:
        assert 'class="displayed"' in page
        assert re.search(r"show_(matrices|curves)\(", text)


def test_a_page_has_the_notebooks_heading_for_a_title_and_warnings_without_their_path():
    text = "/tmp/ipykernel_7/42.py:3: RecoveryWarning: It stopped.\n  result = solve()\n"
    warning = nbformat.v4.new_output("stream", name="stderr", text=text)
    cells = [nbformat.v4.new_markdown_cell("# Figure <1>\nText"), nbformat.v4.new_code_cell("", outputs=[warning])]
    page = notebook_page(nbformat.v4.new_notebook(cells=cells), "an_id", "")
    assert "<title>Figure &lt;1&gt; · lrrepro</title>" in page
    assert "<pre>RecoveryWarning: It stopped.\n</pre>" in page


def test_a_formula_that_cannot_be_typeset_stays_text():
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(r"$\unknown{<b>}$")])
    assert r'<code class="tex">\unknown{&lt;b&gt;}</code>' in notebook_page(notebook, "", "")


def test_a_name_is_drawn_as_it_is_written():
    name = r"$\frac{a$"
    plot = Plot(Panel(name, name, name, ticks=[name]), [Line(name)])
    point = {"x": 0, "y": 1, "low": 0, "high": 2, "trials": 3}
    traces = [Trace(CurveName("", "", name), looks_for([name], ROOT)[name], [point])]
    with house_style():
        svg = to_svg(FigureLayout(TracedFigure(Figure("", [plot]), [TracedPlot(plot, traces)])).arranged())
    assert svg.count(f">{name}<") == 5


def test_latex_gets_only_signs_that_it_knows_without_a_package():
    assert as_tex("α-Impute_2 é 日") == r"{$\alpha$-Impute\_2 é [U+65E5]}"
