"""Users' files in config/curves: the forms in which they are saved, and the names that they must have."""

import pytest
from project import ROOT

from lrrepro.replication.config.curves_file import read_points
from lrrepro.replication.config.run_config import Config
from lrrepro.replication.config.user_curves import read_user_curves
from lrrepro.replication.config.yaml_files import ConfigError

CONFIG = Config(ROOT, {"scale": "quick"})
POINTS = {("SGMCA, λ = 0.02", 0.3, 0.25), ("SGMCA, λ = 0.02", 0.5, -0.4), ("AOP", 0.3, 0.125)}
PLAIN = 'series,x,y\n"SGMCA, λ = 0.02",0.3,0.25\n"SGMCA, λ = 0.02",0.5,-0.4\nAOP,0.3,0.125\n'


@pytest.fixture
def saved(tmp_path):
    def save(content, name="points"):
        path = tmp_path / "config" / "curves" / f"{name}.csv"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16-be"),
        ("\ufeff" + PLAIN).encode("utf-16-be"),
        PLAIN.replace("\n", "\r\n").encode("utf-16"),
        "My reading,,\n\n" + PLAIN.replace("\nAOP", "\n,,\n# a note\nseries,x,y\nAOP"),
        "sep=;\nSeries;X;Y;\nSGMCA, λ = 0.02;0,3;0,25;\nSGMCA, λ = 0.02;0,5;−0,4;\nAOP;0,3;0,125;\n",
        "y\tx\tseries\tnote\n0.25\t0.3\tSGMCA, λ = 0.02\n-4e-1\t.5\tSGMCA, λ = 0.02\tblurred\n0.125\t0.3\tAOP\n",
        "SGMCA, λ = 0.02,,AOP,\nX,Y,X,Y\n0.3,0.25,0.3,0.125\n0.5,-0.4,,\n",
        'AOP,,"SGMCA, λ = 0.02",\nX,Y,X,Y\n0.3,0.125,0.3,0.25\n,,0.5,-0.4\n',
    ],
)
def test_each_way_of_saving_gives_the_same_points(saved, content):
    assert {(point.series, point.x, point.y) for point in read_points(saved(content))} == POINTS


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("0.3, 0.25\n0.5, 0.4\n", "begin the file with series,x,y"),
        ("X,Y\n0.3,0.25\n", "line 1 needs a column series"),
        ("series,x,y\n", "no points"),
        (b"PK\x03\x04\x00\x00" + bytes(range(120)), "is not text"),
        ("series,x,y,y\nAOP,1,2,3\n", "column y twice"),
        ("series,x,y\nSGMCA, λ = 0.02,0.3,0.25\n", "line 2 has more cells"),
        ("series,x,y\nAOP,0.3\n", "line 2: y must be a plain number, and is ''"),
        ("series,x,y\nAOP,0.3,nan\n", "line 2: y must be a plain number"),
        ("series,x,y\nAOP,30%,1\n", "line 2: x must be a plain number, and is '30%'"),
        ("series;x;y\nALM;1,000;1\n", "'1,000' may or may not"),
        ("series;x;y\nALM;1.000;0,5\n", "'0,5' may or may not"),
    ],
)
def test_a_faulty_or_doubtful_file_is_refused_with_its_line(saved, content, cause):
    with pytest.raises(ConfigError, match=f"points.csv.*{cause}"):
        read_points(saved(content))


@pytest.mark.parametrize(
    ("experiment", "row", "cause"),
    [
        ("sgmca_fig4", "RTRMC,1,1,", 'no series \'RTRMC\'; it has "SGMCA, λ = 0.02", "AOP"'),
        ("sgmca_fig4", "AOP,1,1,left", "no panel 'left'; it has one panel"),
        ("sgmca_fig4", ",1,1,", "needs one of .* in the column series"),
        ("als_fig1", "ALS without it,1,1,Toeplitz", 'its panels are "Hankel", "Positive semidefinite"'),
        ("als_fig1", "ALS without it,1,1,", 'needs one of "Hankel", "Positive semidefinite" in the column panel'),
        ("sgmca_fig2", "ALM,0,1,", "logarithmic axis"),
        ("svls_table1", "SVLS,1,1,", "is a table"),
    ],
)
def test_a_name_that_the_figure_lacks_is_refused_with_those_that_it_has(saved, experiment, row, cause):
    with pytest.raises(ConfigError, match=f"line 2: .*{cause}"):
        read_user_curves(saved(f"series,x,y,panel\n{row}\n"), [CONFIG.entry(experiment)])


def test_a_data_set_names_its_panel_and_its_points_are_put_in_order(saved):
    path = saved("hankel / als without it,\nX,Y\n10,2\n0,1\n")
    ((name, curve),) = read_user_curves(path, [CONFIG.entry("als_fig1")]).items()
    assert (name.panel, name.series, curve.x, curve.y) == ("Hankel", "ALS without it", [0, 10], [1, 2])


def test_a_panel_that_only_the_paper_scale_has_is_accepted(saved, tmp_path):
    (tmp_path / "config" / "grids").mkdir(parents=True)
    (tmp_path / "config" / "grids" / "svls.yaml").write_text("svls_fig4: {ranks: [2, 4]}")
    saved("series,x,y,panel\nSVLS,0.1,0.03,r = 8\n", "svls_fig4")
    config = Config(tmp_path, {"scale": "quick"})
    assert [name.panel for name in config.user_curves(config.entry("svls_fig4"))] == ["r = 8"]


def test_a_file_that_no_experiment_would_read_is_refused(saved, tmp_path):
    saved(PLAIN, "sgmca_fig4")
    Config(tmp_path).catalogue.refuse_misnamed_files([])
    saved(PLAIN, "als_figure1")
    with pytest.raises(ConfigError, match=r"als_figure1\.csv would not be read. It must be named .* als_fig1"):
        Config(tmp_path).catalogue.refuse_misnamed_files([])
