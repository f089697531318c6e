"""The trial store: one JSON file a trial, named by the trial's key. docs/architecture.md gives the format."""

import errno
import json
import logging
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lrrepro.atomic import write_atomically
from lrrepro.errors import InputError
from lrrepro.trials.trial import fingerprint

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1

_STALE_HANDLE_TRIES = 3

Record = dict[str, Any]

_log = logging.getLogger(__name__)


class StoreError(InputError):
    pass


class Store:
    def __init__(self, root: Path | str) -> None:
        self.root = Path(root)

    def get(self, key: str) -> Record | None:
        """None if the trial is absent, or damaged and so to be computed again."""
        path = self._path(key)
        try:
            record = json.loads(_read(path))
        except FileNotFoundError:
            return None
        except ValueError:
            record = None
        if not isinstance(record, dict) or record.pop("checksum", None) != fingerprint(record):
            _log.warning("Warning: %s is damaged and will be computed again", path)
            return None
        if record["format"] != FORMAT:
            raise StoreError(f"{path} has format {record['format']}, which needs a newer lrrepro")
        if record["key"] != key:
            _log.warning("Warning: %s holds another trial and will be computed again", path)
            return None
        return record

    def put(self, key: str, content: Record) -> Record:
        record = {"format": FORMAT, "key": key, **content}
        text = json.dumps({**record, "checksum": fingerprint(record)}, allow_nan=False)
        write_atomically(self._path(key), text)
        return record

    def files(self) -> list[Path]:
        return sorted(self.root.glob("trials/*/*.json"))

    def to_frame(self) -> "pd.DataFrame":
        """Every stored trial, stale ones included, with columns such as `metrics.error`."""
        import pandas as pd

        records = (self.get(path.stem) for path in self.files())
        return pd.json_normalize([record for record in records if record is not None])

    def _path(self, key: str) -> Path:
        return self.root / "trials" / key[:2] / f"{key}.json"


def _read(path: Path) -> bytes:
    """On NFS a read fails if another node has just replaced the file. Opening it again finds the new one."""
    for _ in range(_STALE_HANDLE_TRIES):
        try:
            return path.read_bytes()
        except OSError as error:
            if error.errno != errno.ESTALE:
                raise
    raise FileNotFoundError(path)
