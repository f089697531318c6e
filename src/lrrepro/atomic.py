"""Files that appear whole or not at all, also on a shared file system."""

import os
import uuid
from pathlib import Path

SCRATCH_FILES = ".*.tmp"  # what a killed writer leaves behind


def write_atomically(path: Path, content: str | bytes, *, durable: bool = False) -> None:
    """`durable` waits for the disk, for a file that has no checksum and cannot be made again."""
    scratch = path.with_name(SCRATCH_FILES.replace("*", uuid.uuid4().hex))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with scratch.open("wb") as file:
                file.write(content.encode() if isinstance(content, str) else content)
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise OSError(f"cannot write {path}: {error.strerror}") from None
