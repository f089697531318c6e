"""What a new process pays before its first answer."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator

_SCRIPT = """
import time
marks = [time.perf_counter()]
import numpy as np
from lrrepro import complete
marks.append(time.perf_counter())
rng = np.random.default_rng(0)
data = np.where(rng.random((200, 200)) < 0.3, rng.standard_normal((200, 5)) @ rng.standard_normal((5, 200)), np.nan)
for _ in range(2):
    complete(data, 5)
    marks.append(time.perf_counter())
print(np.diff(marks).tolist())
"""


def rows() -> Iterator[dict[str, str]]:
    with tempfile.TemporaryDirectory() as cache:
        for state in ("Nothing compiled yet", "Every later process"):
            output = subprocess.check_output(
                [sys.executable, "-c", _SCRIPT], env=os.environ | {"NUMBA_CACHE_DIR": cache}
            )
            seconds = (f"{value:.2f}" for value in json.loads(output))
            yield {"Seconds": state, **dict(zip(("Import", "First call", "Second call"), seconds, strict=True))}
