"""The files beside a figure, and a user's published points in them."""

import json
from itertools import combinations

import pandas as pd
import pytest
from matplotlib.figure import Figure
from project import USER_SOLVER
from pydantic import TypeAdapter
from pypdf import PdfReader

from lrrepro.experiment.figures import CurveName, Panel, Plot
from lrrepro.notebook import Study
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.report.downloads import write_pdfs
from lrrepro.replication.report.figure_layout import FigureLayout, house_style
from lrrepro.replication.report.looks import Look
from lrrepro.replication.report.plot_drawing import draw_plot
from lrrepro.replication.report.traces import Trace, TracedFigure, TracedPlot


def test_a_users_points_are_drawn_measured_and_exported_and_pdfs_come_on_request(finished):
    results = finished.results
    verdicts = (results / "claims.csv").read_bytes()
    assert "config/curves/svls_projection.csv" in (results / "report.html").read_text("utf-8")
    assert not list(results.rglob("*.pdf"))
    ours = pd.read_csv(results / "curves" / "svls_projection.csv").query("panel == 'Error' and series == 'SVLS'")
    (finished.root / "config" / "curves").mkdir()
    points = finished.root / "config" / "curves" / "svls_projection.csv"
    points.write_text(f"series,x,y\nSVLS,12,{ours.y.item() - 0.25}\n")

    finished.run("pdf", cores=1)
    for page in "report.html", "notebooks/svls_projection.html":
        assert "SVLS (Error): At your one point, ours minus yours is 0.25 (" in (results / page).read_text("utf-8")
    assert "SVLS, published (read by the user)" in (results / "figures" / "svls_projection.svg").read_text("utf-8")
    assert (results / "claims.csv").read_bytes() == verdicts
    (row,) = pd.read_csv(results / "curves" / "svls_projection.published.csv").itertuples()
    assert (row.series, row.x, row.panel, row.source) == ("SVLS", 12, "Error", "read by the user")
    pdfs = list(results.glob("figures/*.pdf"))
    assert {path.stem for path in pdfs} == {path.stem for path in results.glob("figures/*.svg")}
    assert {round(PdfReader(path).pages[0].mediabox.width / 72, 1) for path in pdfs} == {3.4}


def test_the_table_of_trials_gives_the_figures_points(first_run):
    results = first_run[0].results
    trials = pd.read_csv(results / "trials" / "svls_projection.csv")
    assert (trials.user_solver == f"'{USER_SOLVER}").sum() == 6
    errors = trials[(trials.series == "SVLS") & trials.user_solver.isna()].error
    point = pd.read_csv(results / "curves" / "svls_projection.csv").query("panel == 'Error' and series == 'SVLS'")
    assert (len(errors), errors.median()) == (point.trials.item(), pytest.approx(point.y.item()))


def test_the_published_points_have_the_legends_names_and_the_axis_unit_and_can_be_read_back(tmp_path, monkeypatch):
    """Figure 3 has its data by k and its axis by the number of measurements."""
    monkeypatch.setenv("LRREPRO_ROOT", str(tmp_path))
    config = Config(tmp_path, {"scale": "recorded"})
    entry = config.entry("svls_fig3")
    (stale := config.results / "figures" / "svls_fig3.gone.pdf").parent.mkdir(parents=True)
    stale.touch()
    Study("svls_fig3", scale="recorded").figure()
    assert not stale.exists()
    write_pdfs(config.results, "svls_fig3")
    assert (config.results / "figures" / "svls_fig3.descent.pdf").exists()

    ours, theirs = (pd.read_csv(config.results / "curves" / f"svls_fig3.{name}") for name in ("csv", "published.csv"))
    assert set(theirs.x) <= set(ours.x) and set(theirs.series) <= set(ours.legend)

    (tmp_path / "config" / "curves").mkdir(parents=True)
    (config.results / "curves" / "svls_fig3.published.csv").rename(tmp_path / "config" / "curves" / "svls_fig3.csv")
    read = {(name.panel, name.series): (curve.x, curve.y) for name, curve in config.user_curves(entry).items()}
    assert read == {
        (curve.panel, curve.series): ([2 * entry.setup.n * k for k in curve.x], curve.y)
        for curve in entry.published.curves
    }


@pytest.mark.parametrize(("name", "label"), [("svls_table1", "Rank 10, Noise ratio 0.01"), ("baselines", "")])
def test_a_row_or_a_category_has_its_name_beside_its_number(tmp_path, monkeypatch, name, label):
    monkeypatch.setenv("LRREPRO_ROOT", str(tmp_path))
    Study(name, scale="recorded").figure()
    labels = pd.read_csv(tmp_path / "results" / "recorded" / "curves" / f"{name}.csv").x_label
    assert labels.notna().all() and labels[0].startswith(label)


@pytest.mark.parametrize("name", ["svls_fig3", "convergence", "baselines", "phase_diagram"])
def test_no_words_collide_or_are_cut_off_at_a_columns_width(tmp_path, monkeypatch, name):
    monkeypatch.setenv("LRREPRO_ROOT", str(tmp_path))
    Study(name, scale="recorded").figure()
    saved = json.loads((tmp_path / "results" / "recorded" / "summaries" / f"{name}.traces.json").read_bytes())
    with house_style():
        figure = FigureLayout(TypeAdapter(TracedFigure).validate_python(saved[0])).arranged("column")
        figure.canvas.draw()
        texts = [text for axes in figure.axes for text in (axes.title, axes.xaxis.label, axes.yaxis.label)]
        for axes in figure.axes:
            low, high = axes.get_xlim()
            texts += [tick for tick in axes.get_xticklabels() if low <= tick.get_position()[0] <= high]
        boxes = [text.get_window_extent().padded(-1) for text in texts if text.get_text()]
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert all(0 <= box.x0 < box.x1 <= figure.bbox.x1 for box in boxes)


def test_a_logarithmic_axis_with_one_value_has_a_width():
    figure = Figure()
    point = {"x": 1000, "y": 1.0, "low": 0.9, "high": 1.1}
    trace = Trace(CurveName("", "", "a"), Look("red", "o"), [point])
    draw_plot(axes := figure.add_subplot(), TracedPlot(Plot(Panel("", "x", "y", x_log=True, y_log=True), []), [trace]))
    assert axes.get_xlim()[1] > 2 * axes.get_xlim()[0]
