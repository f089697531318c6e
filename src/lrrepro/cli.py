"""The command `lrrepro`. Each command imports what it needs, since `complete` works without the workflow's packages."""

import argparse
import os
import sys
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from lrrepro.errors import InputError


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    given = _parser().parse_args(arguments[:1] if arguments[:1] == ["run"] else arguments)
    try:
        if given.command == "complete":
            from lrrepro.commands.complete import complete_file

            complete_file(given)
        else:
            _workflow_command(given, arguments[1:])
    except (InputError, OSError) as error:
        sys.exit(f"lrrepro {given.command}: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def _workflow_command(given: argparse.Namespace, passed_on: list[str]) -> None:
    if missing := [name for name in ("snakemake", "papermill", "pydantic") if find_spec(name) is None]:
        raise InputError(f"{missing[0]} is missing. Install lrrepro again with its extra, as lrrepro[workflow].")
    if given.command == "run":
        from lrrepro.commands.run import run

        return run(passed_on)
    from lrrepro.commands import report, store
    from lrrepro.study.config import Config
    from lrrepro.study.reading import overrides_from

    config = Config(overrides=overrides_from(given.configfile, given.config))
    if given.command == "status":
        return store.status(config, max(given.cores, 1))
    return store.prune(config, given.dry_run) if given.command == "prune" else report.report(config)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "lrrepro", description="Low-rank matrix recovery, and four papers on it replicated."
    )
    parser.add_argument("--version", action="version", version=f"lrrepro {version('lrrepro')}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str, *parents: argparse.ArgumentParser) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, parents=parents)

    settings = argparse.ArgumentParser(add_help=False)
    settings.add_argument(
        "--config", nargs="+", default=[], metavar="KEY=VALUE", help="as for run, such as scale=quick"
    )
    settings.add_argument("--configfile", type=Path, help="a YAML file of such settings")
    command("run", "run the replication into this folder; all options go to Snakemake, such as --cores 8")
    status = command("status", "show which trials are cached, which remain, and about how long they take", settings)
    status.add_argument("--cores", type=int, default=os.cpu_count() or 1, help="for the estimate (default: all)")
    command("report", "write a report of the experiments that have finished", settings)
    prune = command("prune", "delete damaged trials, and those of code that has since changed", settings)
    prune.add_argument("-n", "--dry-run", action="store_true", help="only say what would go")

    fill = command("complete", "fill the gaps of a .csv, .tsv, .npy or Matrix Market (.mtx) file")
    fill.add_argument("input", type=Path, metavar="IN")
    fill.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help="its suffix picks the format")
    fill.add_argument("--rank", type=int, help="default: the one that best predicts held-out entries")
    fill.add_argument("--robust", action="store_true", help="keep grossly wrong entries out of the fit")
    fill.add_argument("--outliers", type=Path, metavar="CSV", help="list those entries in a file; implies --robust")
    fill.add_argument("--seed", type=int, default=0)
    repeated: dict[str, Any] = {"action": "append", "default": []}
    fill.add_argument("--gap", metavar="TEXT", help="one more way to write a gap, such as - or -999", **repeated)
    fill.add_argument("--exclude", metavar="LABEL", help="a row or column to keep as it is, such as Total", **repeated)
    table = fill.add_argument_group("the layout of a table", "All of these are detected unless given.")
    table.add_argument("--header", action=argparse.BooleanOptionalAction, help="the first row holds labels")
    table.add_argument("--row-labels", action=argparse.BooleanOptionalAction, help="the first column holds labels")
    table.add_argument("--skip-rows", type=int, metavar="N", help="the lines of title above the table")
    table.add_argument("--delimiter", choices=[",", ";", "tab"], metavar="{',', ';', tab}")
    table.add_argument("--decimal", choices=[".", ","], metavar="{'.', ','}")
    table.add_argument("--encoding", help="such as utf-8 or cp1252")
    return parser
