"""A tiny run of the workflow, in a folder that holds nothing but its config."""

import os
import subprocess
import sys
from pathlib import Path

import warm_commands

from lrrepro.trials.store import Store

ROOT = Path(__file__).parent.parent
USER_SOLVER = "=<b>mine</b> $_{"

TINY = {
    "config/config.yaml": """
        scale: quick
        seed: 0
        papers: [svls]
        store: my store
        solvers:
          "=<b>mine</b> $_{": {function: "mine:solve", measurements: rows and columns, only: svls_projection}
    """,
    "config/grids/svls.yaml": """
        svls_projection: {n: 40, r: 2, k: [12], noise_std: 1e-2, trials: 6}
        svls_scaling_n: {r: 2, k: 5, sizes: [10, 20], noise_std: [0.1], trials: 3}
    """,
    "config/published/svls.yaml": """
        name: <b>Tiny</b><script>document.title = "ran"</script>
        citation: none
        experiments:
          svls_projection:
            origin: made up for this test
            claims:
              ratio:
                {text: =1+1 <i>, published: 1, source: derived, tolerance: {absolute: 0.1},
                 verdict: reproduced, settled_at: quick}
              svls:
                {text: far off, published: 5, source: derived, tolerance: {absolute: 0.1}, revised: Why not.,
                 verdict: differs, settled_at: quick, size: [0.001, 0.02], cause: On purpose.}
              absent:
                {text: not run, published: 5, source: derived, tolerance: {absolute: 0.1},
                 verdict: inconclusive}
            results:
              Figure 1:
                {conclusion: [ratio], numbers: [svls],
                 verdict: partly, settled_at: quick, finding: "It is {svls_projection.ratio}."}
            findings:
              - {kind: holds, text: "The ratio is {svls_projection.ratio}."}
              - {kind: holds, text: "Nothing computes {svls_projection.absent}%."}
          svls_scaling_n:
            origin: none
    """,
    "config/papers/svls.yaml": "findings: [{kind: misprint, text: A sign is wrong.}]",
    # It stalls in its fourth trial while a file says so, which lets a test kill the run at a known point.
    "mine.py": """
import pathlib, time
import numpy as np
calls = []

def solve(a_rows, b_rows, a_cols, b_cols, rank):
    calls.append(rank)
    if len(calls) == 4 and pathlib.Path("stall").exists():
        pathlib.Path("stalled").touch()
        time.sleep(600)
    basis = np.linalg.svd(b_cols)[0][:, :rank]
    return basis @ np.linalg.lstsq(a_rows @ basis, b_rows)[0]
""",
}


class Project:
    def __init__(self, root, files=TINY, **environment):
        self.root, self.results, self.store = root, root / "results" / "quick", Store(root / "my store")
        self._environment = os.environ | environment
        self._has_own_environment = bool(environment)
        for name, text in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text, "utf-8")

    def start(self, *arguments, module="lrrepro", warm=False, **options):
        program = warm_commands.PROGRAM if warm else [sys.executable, "-P", *["-m"] * (".py" not in module)]
        environment = self._environment | (warm_commands.server_variables() if warm else {})
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen([*program, module, *arguments], cwd=self.root, env=environment, **pipes, **options)

    def lrrepro(self, *arguments, fails=False, cold=False, **options):
        """The command is forked from a server, unless it is `cold` or needs a process that starts in its own way."""
        needs_own_process = self._has_own_environment or set(options) - {"module"}
        is_warm = sys.platform == "linux" and not cold and not needs_own_process
        process = self.start(*arguments, warm=is_warm, **options)
        output = process.communicate()[0]
        assert (process.returncode != 0) == fails, output
        return output

    def run(self, *arguments, cores=2, **options):
        return self.lrrepro("run", "--cores", str(cores), *arguments, **options)

    def snakemake(self, *arguments):
        return self.lrrepro("--snakefile", ROOT / "Snakefile", "--cores", "2", *arguments, module="snakemake")

    def edit(self, file, old, new):
        path = self.root / file
        assert old in path.read_text("utf-8")
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")

    def trials(self):
        return {path.name: path.stat().st_mtime_ns for path in self.store.loose_files()}

    def numbers(self):
        """Every figure that does not measure time."""
        tables = [self.results / "claims.csv", *sorted(self.results.glob("curves/*.csv"))]
        errors = self.store.to_frame().set_index("key")["metrics.error"]
        return [table.read_text("utf-8") for table in tables], errors.to_dict()
