"""The options by which every command of the replication takes its settings."""

from argparse import ArgumentParser
from pathlib import Path


def settings_options() -> ArgumentParser:
    """Declare --config and --configfile, each of which may be repeated."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument(
        "--config", "-C", nargs="*", action="extend", default=[], metavar="KEY=VALUE", help="such as scale=quick"
    )
    parser.add_argument(
        "--configfile",
        "--configfiles",
        nargs="+",
        action="extend",
        default=[],
        type=Path,
        metavar="FILE",
        help="YAML files of such settings",
    )
    return parser
