"""The Jupyter kernel of a notebook's job: ipykernel without the user's settings, and with our imports done."""

import os
from typing import Any

from ipykernel.kernelapp import IPKernelApp

from lrrepro.replication.workflow.imports import import_for_drawing


class PlainKernel(IPKernelApp):
    def load_config_file(self, *_: Any, **__: Any) -> None:
        """Not the machine's profile either."""


def run(_: dict[str, Any], connection_file: str, *options: str) -> None:
    os.environ.pop("PYTHONSTARTUP", None)
    import_for_drawing()
    PlainKernel.launch_instance(["-f", connection_file, *options], ignore_cwd=True)
