"""What goes wrong in real runs. Every project here lies in a folder with a space in its name."""

import ctypes
import json
import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

from project import ROOT


def test_damaged_trials_are_reported_and_recomputed(first_run, finished):
    cut, garbled, *_ = finished.store.loose_files()
    cut.write_bytes(cut.read_bytes()[:50])
    garbled.write_bytes(garbled.read_bytes().replace(b'"error": 0', b'"error": 1'))
    assert "2 damaged files" in finished.lrrepro("status")
    shutil.rmtree(finished.results)
    output = finished.run()
    assert f"{cut.name} is damaged" in output
    assert f"{garbled.name} is damaged" in output
    assert finished.numbers() == first_run[0].numbers()


def test_a_complete_store_that_cannot_be_written_can_be_used(first_run, finished):
    def obey_permissions():  # Root would not, unless it gives up CAP_DAC_OVERRIDE with prctl's PR_CAPBSET_DROP.
        if os.geteuid() == 0:
            ctypes.CDLL(None).prctl(24, *map(ctypes.c_ulong, (1, 0, 0, 0)))

    shutil.rmtree(finished.store.root / "shards")
    shutil.rmtree(finished.results)
    (finished.store.root / ".in-use").unlink()
    before = set(finished.store.root.rglob("*"))
    for folder in filter(Path.is_dir, [finished.store.root, *before]):
        folder.chmod(0o555)
    curves = "results/quick/curves/svls_scaling_n.csv"
    finished.run(curves, preexec_fn=obey_permissions)
    assert set(finished.store.root.rglob("*")) == before
    assert (finished.root / curves).read_bytes() == (first_run[0].root / curves).read_bytes()


def test_a_full_disk_damages_nothing_and_two_jobs_can_share_their_trials(first_run, finished):
    marker = next(finished.store.root.glob("shards/quick/svls_scaling_n/*.done"))
    job = "shard", "{}", "svls_scaling_n", marker.stem, marker
    lost = finished.store.to_frame().query("`problem.arguments.k` == 5").key
    for path in (marker, *(path for path in finished.store.loose_files() if path.stem in set(lost))):
        path.unlink()
    before = sorted(finished.store.root.rglob("*.*"))

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    output = finished.lrrepro(*job, module="lrrepro.replication.run", preexec_fn=fill_the_disk, fails=True)
    assert "cannot write my store" in output
    assert sorted(finished.store.root.rglob("*.*")) == before

    rivals = [finished.start(*job, module="lrrepro.replication.run") for _ in range(2)]
    assert [(rival.communicate()[0], rival.returncode) for rival in rivals] == [("", 0)] * 2
    assert finished.numbers() == first_run[0].numbers()


def test_a_failing_notebook_leaves_its_traceback_the_other_figure_and_a_partial_report(finished):
    shutil.copytree(ROOT / "notebooks" / "svls", finished.root / "notebooks" / "svls")
    finished.edit("notebooks/svls/svls_scaling_n.ipynb", "study.figure()", "1 / 0")
    shutil.rmtree(finished.results)
    assert "the notebook failed with ZeroDivisionError" in finished.run(fails=True)
    cells = json.loads((finished.results / "notebooks" / "svls_scaling_n.ipynb").read_bytes())["cells"]
    assert "ZeroDivisionError" in [output.get("ename") for cell in cells for output in cell.get("outputs", [])]
    assert {figure.name.partition(".")[0] for figure in finished.results.glob("figures/*")} == {"svls_projection"}

    finished.edit("config/grids/svls.yaml", "trials: 3", "trials: 4")
    assert "1 of 2 experiments have finished" in finished.lrrepro("report")
    page = (finished.results / "partial-report.html").read_text("utf-8")
    assert "This report is partial" in page
    assert "have not finished: svls_scaling_n." in page
    assert not (finished.results / "report.html").exists()


_PRODUCT = """
import sys, numpy as np
from lrrepro.linalg.pattern import Pattern
for width in map(int, sys.argv[1:]):
    block = np.arange(3.0 * width).reshape(3, width)
    assert np.array_equal(Pattern.from_mask(np.eye(3) > 0).multiply(np.ones(3), block), block)
from lrrepro.linalg.kernels import multiply
print(len(multiply.stats.cache_misses))
"""


def test_jobs_that_compile_different_versions_of_a_kernel_at_once_leave_a_sound_cache(tmp_path):
    def start(*widths):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.Popen([sys.executable, "-c", _PRODUCT, *widths], env=environment, stdout=subprocess.PIPE)

    assert [job.communicate()[0] for job in [start("4"), start("16")]] == [b"1\n"] * 2
    assert start("16", "4").communicate()[0] == b"0\n"


def test_a_damaged_kernel_is_compiled_again(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    command = [sys.executable, "-c", _PRODUCT, "4"]
    subprocess.run(command, check=True)
    for path in tmp_path.rglob("*.nbc"):
        content = path.read_bytes()
        path.write_bytes(content[:2000] + bytes(500) + content[2500:])
    assert [subprocess.check_output(command) for _ in range(2)] == [b"1\n", b"0\n"]


def test_kernels_take_numbas_own_cache_if_its_private_classes_change(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    change = "import numba.core.caching as c; c.IndexDataCacheFile.evict = lambda self: None"
    assert [subprocess.check_output([sys.executable, "-c", change + _PRODUCT, "4"]) for _ in range(2)] == [
        b"1\n",
        b"0\n",
    ]
    assert list(tmp_path.rglob("*.nbi"))
