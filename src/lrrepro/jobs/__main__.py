"""python -m lrrepro.jobs JOB SETTINGS [ARGUMENT ...]. Only that job's module is imported."""

import argparse
import faulthandler
import json
import sys

from lrrepro.console import set_up_streams
from lrrepro.jobs.failure import explain
from lrrepro.jobs.imports import import_quickly
from lrrepro.study.environment import prepare_for_workflow


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=["shard", "notebook", "report", "check"])
    parser.add_argument("settings", type=json.loads, help="JSON that overrides config/config.yaml")
    parser.add_argument("arguments", nargs="*")
    given = parser.parse_args()
    set_up_streams(encoding="utf-8")  # They go to a log, which `lrrepro run` reads.
    faulthandler.enable()
    try:
        prepare_for_workflow()
        # jsonschema, which reads notebooks, takes two seconds to load this checker of addresses.
        import_quickly(f"lrrepro.jobs.{given.job}", "rfc3987_syntax").run(given.settings, *given.arguments)
    except Exception as error:
        sys.stdout.flush()
        sys.exit(explain(error))


main()
