"""Move a store's trials into packs. A trial is in a new pack before it leaves its old place, so a kill loses none."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

from lrrepro.replication.trials.packs import Pack, Packed, has_its_checksum, packed, unpacked, write_pack
from lrrepro.replication.trials.store import Store, read_loose, sound

_MANY_FILES, _MANY_PACKS = 20_000, 8


def pack_if_crowded(store: Store) -> None:
    if len(store.loose_files()) >= _MANY_FILES:
        pack(store, merge=len(store.packs()) >= _MANY_PACKS)


def pack(store: Store, *, merge: bool = True) -> None:
    """Pack the loose trials, and with `merge` the old packs too. What is damaged stays where it is."""
    moved: list[Path] = []
    sources = [old for old in store.packs() if merge and has_its_checksum(old.path)]

    def loose() -> Iterator[Packed]:
        for path in files:
            with suppress(FileNotFoundError):
                if sound(content := read_loose(path), path.stem, path):
                    moved.append(path)
                    yield packed(content)

    if (files := store.loose_files()) or len(sources) > 1:
        write_pack(store.pack_folder, chain(loose(), *(old.all_trials() for old in sources)))
        for path in (*moved, *(old.path for old in sources)):
            path.unlink(missing_ok=True)


def repack(old: Pack, keep: Callable[[str], bool]) -> None:
    """Keep the sound trials whose shared fields pass `keep`."""
    intact = has_its_checksum(old.path)
    trials = old.all_trials() if intact else (t for t in old.trials() if sound(unpacked(t), t[0], old.path))
    write_pack(old.path.parent, (trial for trial in trials if keep(trial[1])))
    old.path.unlink(missing_ok=True)
