"""The accuracy gate."""

from typing import Any

from lrrepro.record.gate import run_gate
from lrrepro.study.config import Config


def run(settings: dict[str, Any]) -> None:
    print(run_gate(Config(overrides=settings)))
