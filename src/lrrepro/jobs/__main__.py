"""python -m lrrepro.jobs JOB SETTINGS [ARGUMENT ...]. Only that job's module is imported."""

import argparse
import json
import sys

from lrrepro.errors import InputError
from lrrepro.jobs.imports import import_quickly


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=["shard", "notebook", "report", "check"])
    parser.add_argument("settings", type=json.loads, help="JSON that overrides config/config.yaml")
    parser.add_argument("arguments", nargs="*")
    given = parser.parse_args()
    # jsonschema, which reads notebooks, takes two seconds to load this checker of addresses.
    job = import_quickly(f"lrrepro.jobs.{given.job}", "rfc3987_syntax")
    try:
        job.run(given.settings, *given.arguments)
    except (InputError, OSError) as error:
        if hasattr(error, "__notes__"):  # It arose inside a trial, perhaps in a user's solver.
            raise
        sys.exit(str(error))


main()
