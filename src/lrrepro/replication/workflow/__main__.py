"""python -m lrrepro.replication.workflow JOB SETTINGS [ARGUMENT ...]."""

import argparse
import faulthandler
import json
import signal
import sys

from lrrepro.replication.workflow.server import hand_over


def main() -> None:
    if sys.argv[1:2] == ["server"]:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # It ends with the run.
        from lrrepro.replication.workflow.warm_up import serve_jobs

        serve_jobs(int(sys.argv[2]), sys.argv[3:])
    else:
        hand_over()
    _run()


def _run() -> None:
    from lrrepro.replication.workflow.environment import prepare_for_workflow
    from lrrepro.replication.workflow.failure import explain
    from lrrepro.replication.workflow.jobs import JOBS, load_job
    from lrrepro.support.console import set_up_streams

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=JOBS)
    parser.add_argument("settings", type=json.loads, help="JSON that overrides config/config.yaml")
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    given = parser.parse_args()
    set_up_streams(encoding="utf-8")  # They go to a log, which `lrrepro run` reads.
    faulthandler.enable()
    try:
        prepare_for_workflow()
        load_job(given.job)(given.settings, *given.arguments)
    except Exception as error:
        sys.stdout.flush()
        sys.exit(explain(error))


main()
