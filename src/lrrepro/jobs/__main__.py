"""python -m lrrepro.jobs JOB SETTINGS [ARGUMENT ...]. Only that job's module is imported."""

import argparse
import faulthandler
import json
import signal
import sys

from lrrepro.jobs.server import hand_over


def main() -> None:
    if sys.argv[1:2] == ["server"]:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # It ends with the run.
        from lrrepro.jobs.warm_up import serve_jobs

        serve_jobs(int(sys.argv[2]), sys.argv[3:])
    else:
        hand_over()
    _run()


def _run() -> None:
    from lrrepro.console import set_up_streams
    from lrrepro.jobs.failure import explain
    from lrrepro.jobs.imports import import_quickly
    from lrrepro.study.environment import prepare_for_workflow

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=["shard", "sample", "record", "notebook", "kernel", "report", "check"])
    parser.add_argument("settings", type=json.loads, help="JSON that overrides config/config.yaml")
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    given = parser.parse_args()
    set_up_streams(encoding="utf-8")  # They go to a log, which `lrrepro run` reads.
    faulthandler.enable()
    try:
        prepare_for_workflow()
        import_quickly(f"lrrepro.jobs.{given.job}").run(given.settings, *given.arguments)
    except Exception as error:
        sys.stdout.flush()
        sys.exit(explain(error))


main()
