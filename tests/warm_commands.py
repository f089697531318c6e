"""Fork the tests' commands and their jobs from two servers, since imports are most of what a tiny run costs.

The jobs' server is the product's own, kept for all runs instead of one. The commands' server is this file.

    python warm_commands.py serve LISTENER JOBS_ADDRESS
    python warm_commands.py MODULE_OR_SCRIPT [ARGUMENT ...]
"""

import atexit
import gc
import os
import runpy
import socket
import subprocess
import sys
import tempfile
from functools import cache

from lrrepro.replication.run.environment import ONE_THREAD, socket_folder
from lrrepro.replication.run.server import ADDRESS_VARIABLE, hand_over, serve

PROGRAM = [sys.executable, "-P", __file__]
TINY_EXPERIMENTS = ["svls_projection", "svls_scaling_n"]
CLEAN_ENVIRONMENT = os.environ | ONE_THREAD  # as it is before any test has changed it


@cache
def server_variables():
    """What a command needs in its environment to find the servers. The first call starts them."""
    folder = tempfile.TemporaryDirectory(dir=socket_folder())
    atexit.register(folder.cleanup)
    jobs, commands = f"{folder.name}/jobs", f"{folder.name}/commands"
    _start(jobs, [sys.executable, "-P", "-m", "lrrepro.replication.run", "server"], TINY_EXPERIMENTS)
    _start(commands, [*PROGRAM, "serve"], [jobs])
    return {ADDRESS_VARIABLE: commands}


def _start(address, program, arguments):
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(address)
        listener.listen(socket.SOMAXCONN)
        command = [*program, str(listener.fileno()), *arguments]
        server = subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], env=CLEAN_ENVIRONMENT)
    atexit.register(server.communicate)


def _serve_commands(listener, jobs_address):
    """It returns in each forked command."""
    gc.disable()
    from snakemake.cli import get_argument_parser

    from lrrepro.replication.config.project import BUNDLED
    from lrrepro.replication.config.run_config import Config
    from lrrepro.replication.run import hooks, launch, store_commands, verify  # noqa: F401

    get_argument_parser()
    bundled = Config(BUNDLED, {"scale": "quick"})
    for entry in bundled.entries.values():
        bundled.schedule.shards(entry)
    hooks.start_server = lambda *_: None
    gc.freeze()
    gc.enable()
    serve(socket.socket(fileno=int(listener)), lambda: False)
    os.environ[ADDRESS_VARIABLE] = jobs_address


if __name__ == "__main__":
    if sys.argv[1] == "serve":
        _serve_commands(*sys.argv[2:])
    else:
        hand_over()
    del sys.argv[0]
    if sys.argv[0].endswith(".py"):
        runpy.run_path(sys.argv[0], run_name="__main__")
    else:
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
