"""The jobs that only hand their config to another part."""

from pathlib import Path
from typing import Any

from lrrepro.replication.config.run_config import Config
from lrrepro.replication.record import acceptance, renewal
from lrrepro.replication.record.gate import run_gate
from lrrepro.replication.record.sample import write_sample


def sample(settings: dict[str, Any], experiment: str) -> None:
    write_sample(Config(overrides=settings), experiment)


def keep(settings: dict[str, Any], experiment: str, kept_file: str) -> None:
    renewal.keep_what_agrees(Config(overrides=settings), experiment, Path(kept_file))


def export(settings: dict[str, Any], experiment: str, kept_file: str) -> None:
    print(renewal.export(Config(overrides=settings), experiment, Path(kept_file)))


def report(settings: dict[str, Any]) -> None:
    from lrrepro.replication.report.report_page import write_report  # The other jobs need not wait for Matplotlib.

    config = Config(overrides=settings)
    write_report(config, list(config.entries))


def pdf(settings: dict[str, Any], experiment: str) -> None:
    from lrrepro.replication.report.downloads import write_pdfs

    write_pdfs(Config(overrides=settings).results, experiment)


def check(settings: dict[str, Any]) -> None:
    print(run_gate(Config(overrides=settings)))


def accept(settings: dict[str, Any]) -> None:
    print(acceptance.accept(Config(overrides=settings)))
