"""python -m lrrepro.replication.run JOB SETTINGS [ARGUMENT ...], or the same for a notebook's kernel or the server."""

import faulthandler
import json
import os
import sys
from typing import Any

from lrrepro.replication.run.server import hand_over, serve_jobs


def main() -> None:
    if sys.argv[1:2] == ["server"]:
        serve_jobs(int(sys.argv[2]), sys.argv[3:])
    else:
        hand_over()
    _run(*sys.argv[1:])


def _run(job: str, *arguments: str) -> None:
    from lrrepro.replication.run.environment import import_quickly, prepare_for_workflow
    from lrrepro.replication.run.job_logs import explain
    from lrrepro.support.console import set_up_streams

    set_up_streams(encoding="utf-8")  # They go to a log, which `lrrepro run` reads.
    faulthandler.enable()
    try:
        prepare_for_workflow()
        if job == "kernel":
            return _kernel(*arguments)
        jobs = import_quickly("lrrepro.replication.run.jobs")
        settings, *words = arguments
        jobs.JOBS[job](jobs.Config(overrides=json.loads(settings)), *words)
    except Exception as error:
        sys.stdout.flush()
        sys.exit(explain(error))


def _kernel(connection_file: str, *options: str) -> None:
    """Run ipykernel without the profiles and start-up scripts of the user and of the machine."""
    from ipykernel.kernelapp import IPKernelApp

    from lrrepro.replication.run.environment import import_for_drawing

    class PlainKernel(IPKernelApp):
        def load_config_file(self, *_: Any, **__: Any) -> None:
            pass

    os.environ.pop("PYTHONSTARTUP", None)
    import_for_drawing()
    PlainKernel.launch_instance(["-f", connection_file, *options], ignore_cwd=True)


main()
