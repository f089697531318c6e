"""lrrepro pack: put all the trials of a store into one file."""

from lrrepro.replication.config.run_config import Config
from lrrepro.support.console import printable
from lrrepro.trials.compaction import compact
from lrrepro.trials.store import Store


def pack(config: Config) -> None:
    store = Store(config.store)
    compact(store)
    damaged = store.damaged_packs()
    for path in dict.fromkeys([*(one.path for one in store.packs()), *damaged]):
        note = ", damaged; `lrrepro prune` saves what can be read of it" if path in damaged else ""
        print(printable(f"{path} ({path.stat().st_size / 1e6:.1f} MB{note})"))
    if left := len(store.loose_files()):
        print(f"{left} files stay loose, since they are damaged or newer than the pack.")
    elif not (store.packs() or damaged):
        print(f"{config.store} holds no trial.")
