"""Start the server from which a local run forks its jobs."""

import atexit
import os
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress

from lrrepro.errors import InputError
from lrrepro.replication.workflow.environment import KEEP_MEMORY, ONE_THREAD, socket_folder
from lrrepro.replication.workflow.server import ADDRESS_VARIABLE


def start_server(experiments: list[str]) -> None:
    """Only on Linux, since the system libraries of macOS do not survive a fork. The jobs can do without."""
    if sys.platform != "linux":
        return
    with suppress(InputError, OSError), socket.socket(socket.AF_UNIX) as listener:
        folder = tempfile.TemporaryDirectory(dir=socket_folder())  # which no other user can enter
        listener.bind(address := f"{folder.name}/jobs")
        listener.listen(socket.SOMAXCONN)
        server = subprocess.Popen(
            [
                sys.executable,
                "-P",
                "-m",
                "lrrepro.replication.workflow",
                "server",
                str(listener.fileno()),
                *experiments,
            ],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,  # If it fails, the jobs meet the same fault and report it.
            pass_fds=[listener.fileno()],
            env=os.environ | ONE_THREAD | KEEP_MEMORY,
        )
        os.environ[ADDRESS_VARIABLE] = address
        atexit.register(folder.cleanup)
        atexit.register(server.communicate)
