"""The accuracy gate."""

from typing import Any

from lrrepro.claims.expectations import unmet_expectations
from lrrepro.errors import InputError
from lrrepro.study.config import Config
from lrrepro.study.results import Summary


def run(settings: dict[str, Any]) -> None:
    config, failures = Config(overrides=settings), []
    for name, entry in config.entries.items():
        found, notes = Summary.load(config.results, name).estimates, (entry.claim_notes, entry.result_notes)
        reasons = unmet_expectations(entry.published, found, *notes, config.settings.grid_scale)
        failures += [f"  {name}.{reason}" for reason in reasons]
    if failures:
        raise InputError("\n".join(["The accuracy gate failed against config/verdicts:", *failures]))
    print("The accuracy gate passed.")
