"""Write the report of all experiments."""

from typing import Any

from lrrepro.report.page import write_report
from lrrepro.study.config import Config


def run(settings: dict[str, Any]) -> None:
    config = Config(overrides=settings)
    write_report(config, list(config.entries))
