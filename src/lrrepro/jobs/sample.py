"""Compute a sample of one experiment's recorded trials again."""

from typing import Any

from lrrepro.record.sample import write_sample
from lrrepro.study.config import Config


def run(settings: dict[str, Any], experiment: str) -> None:
    write_sample(Config(overrides=settings), experiment)
