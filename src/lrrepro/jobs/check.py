"""The accuracy gate."""

from typing import Any

from lrrepro.claims.scoreboard import result_objections
from lrrepro.claims.verdicts import judge, objections
from lrrepro.errors import InputError
from lrrepro.study.config import Config
from lrrepro.study.results import Summary


def run(settings: dict[str, Any]) -> None:
    config, failures = Config(overrides=settings), []
    scale = config.settings.scale
    for name, entry in config.entries.items():
        found, claims = Summary.load(config.results, name).estimates, entry.published.claims
        failures += [f"  {name}.{reason}" for reason in objections(claims, found, entry.recorded, scale)]
        # Times depend on the machine, so here they count as recorded.
        verdicts = {key: judge(claim, found[key]) for key, claim in claims.items()}
        verdicts |= {key: record.verdict for key, record in entry.recorded.items() if claims[key].timing}
        for title, result in entry.results.items():
            reasons = result_objections(result, verdicts, entry.recorded_results.get(title), entry.recorded, scale)
            failures += [f"  {title} ({name}) {reason}" for reason in reasons]
    if failures:
        raise InputError("\n".join(["The accuracy gate failed against config/verdicts:", *failures]))
    print("The accuracy gate passed.")
