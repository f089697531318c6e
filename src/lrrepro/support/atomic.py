"""Files that appear whole or not at all, also on a shared file system."""

import errno
import os
import stat
import uuid
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

SCRATCH_FILES = ".*.tmp"  # what a killed writer leaves behind


def write_atomically(path: Path, content: str | bytes | Iterable[bytes], *, durable: bool = False) -> None:
    """`durable` is for a user's own file, which has no checksum and cannot be made again.

    It waits for the disk, follows a symbolic link, and keeps the permissions of a file that it replaces.
    """
    target = Path(os.path.realpath(path)) if durable else path
    scratch = target.with_name(SCRATCH_FILES.replace("*", uuid.uuid4().hex))
    content = content.encode() if isinstance(content, str) else content
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with scratch.open("wb") as file:
                if durable:
                    _take_over_permissions(target, scratch)
                file.writelines([content] if isinstance(content, bytes) else content)
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}") from None


def _take_over_permissions(old: Path, new: Path) -> None:
    try:
        status = old.stat()
    except FileNotFoundError:
        return
    if not stat.S_ISREG(status.st_mode):
        raise OSError(errno.EINVAL, "it is not a regular file")
    for owner in (-1, status.st_gid), (status.st_uid, -1):
        with suppress(OSError, AttributeError):  # It takes rights, and Windows has no owners.
            os.chown(new, *owner)
    new.chmod(stat.S_IMODE(status.st_mode))
