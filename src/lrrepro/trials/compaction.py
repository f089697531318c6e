"""Move a store's trials into packs. A trial is in a new pack before it leaves its old place, so a kill loses none."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

from lrrepro.trials.pack_file import PackRow, has_its_checksum, to_row, write_pack
from lrrepro.trials.store import Store, checked_trial, read_loose

_MANY_FILES = 20_000
_MANY_PACKS = 8


def compact_if_crowded(store: Store) -> None:
    if len(store.loose_files()) >= _MANY_FILES:
        compact(store, merge=len(store.packs()) >= _MANY_PACKS)


def compact(store: Store, *, merge: bool = True) -> None:
    """Pack the loose trials, and with `merge` the old packs too. What is damaged stays where it is."""
    old_packs = [pack for pack in store.packs() if merge and has_its_checksum(pack.path)]
    files = store.loose_files()
    moved: list[Path] = []

    def loose_rows() -> Iterator[PackRow]:
        for path in files:
            with suppress(FileNotFoundError):
                content = read_loose(path)
                if checked_trial(content, path.stem, path):
                    moved.append(path)
                    yield to_row(content)

    if files or len(old_packs) > 1:
        write_pack(store.pack_folder, chain(loose_rows(), *(pack.all_rows() for pack in old_packs)))
        for path in (*moved, *(pack.path for pack in old_packs)):
            path.unlink(missing_ok=True)
