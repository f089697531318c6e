"""Snakemake alone decides what is stale, and a dry run tells the truth."""

import ctypes
import os

from lrrepro.replication.config.project import PACKAGE, package_sources


def files(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*") if path.is_file()}


def test_a_dry_run_writes_no_result_and_names_the_one_notebook_that_an_edit_reaches(finished):
    finished.run()
    before = files(finished.results)
    (finished.root / "config" / "grids" / "svls.yaml").touch()
    assert "Nothing to be done" in finished.snakemake("--dry-run")
    (finished.root / "config" / "curves").mkdir()
    (finished.root / "config" / "curves" / "svls_projection.csv").write_text("series,x,y\nSVLS,12,1\n")
    planned = finished.snakemake("--dry-run")
    assert "Notebook svls_projection" in planned and "Notebook svls_scaling_n" not in planned
    assert files(finished.results) == before


def test_no_result_is_made_from_the_readers_of_users_files():
    sources = package_sources()
    assert PACKAGE / "solvers" / "svt.py" in sources
    assert not [path for path in sources if path.is_relative_to(PACKAGE / "files")]


def test_deleting_all_output_leaves_no_figure_or_table(finished):
    assert list(finished.results.glob("figures/*.*.svg"))
    finished.snakemake("--delete-all-output")
    left = {path.suffix for path in files(finished.results) if "logs" not in path.parts}
    assert not left & {".svg", ".csv", ".tex", ".html", ".md"}


def test_a_folder_that_cannot_be_written_is_told_the_way_out(finished, tmp_path):
    def obey_permissions():  # Root would not, unless it gives up CAP_DAC_OVERRIDE with prctl's PR_CAPBSET_DROP.
        if os.geteuid() == 0:
            ctypes.CDLL(None).prctl(24, *map(ctypes.c_ulong, (1, 0, 0, 0)))

    (finished.root / ".snakemake").rename(tmp_path / "aside")
    finished.root.chmod(0o555)
    assert "Add --directory FOLDER" in finished.run("-n", preexec_fn=obey_permissions, fails=True)
    elsewhere = "--directory", tmp_path / "elsewhere", "--config", "only=svls_fig4"
    assert "Notebook svls_fig4" in finished.run("-n", *elsewhere, preexec_fn=obey_permissions)
