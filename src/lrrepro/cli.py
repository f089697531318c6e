"""The command `lrrepro`. Each command imports what it needs, so that `complete` never loads the workflow."""

import argparse
import csv
import gc
import math
import os
import re
import sys
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from lrrepro.errors import InputError
from lrrepro.replication.run.environment import prepare_for_workflow, use_one_thread
from lrrepro.replication.run.settings_options import settings_options
from lrrepro.support.console import set_up_streams
from lrrepro.support.machine import granted_cores


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    set_up_streams()
    os.environ.pop("NUMBA_DISABLE_JIT", None)  # The kernels run only compiled.
    given = _parser().parse_args(arguments[:1] if arguments[:1] == ["run"] else _with_values_attached(arguments))
    gc.set_threshold(100_000)  # Imports and plans make many objects and little garbage.
    try:
        if given.command == "complete":
            from lrrepro.files.command import complete_file

            complete_file(given)
        elif given.command == "run":
            _run(arguments[1:])
        else:
            _store_command(given)
    except BrokenPipeError:  # A reader such as `head` has seen enough.
        os._exit(141)
    except (InputError, OSError) as error:
        sys.exit(f"lrrepro {given.command}: {error}")
    except MemoryError:
        sys.exit(f"lrrepro {given.command}: there is not enough memory")
    except KeyboardInterrupt:
        sys.exit(130)


def _run(arguments: list[str]) -> None:
    prepare_for_workflow()
    from lrrepro.replication.run.watchdog import stopping_on_signals

    with stopping_on_signals():
        from lrrepro.replication.run.launch import run

        run(arguments)


def _store_command(given: argparse.Namespace) -> None:
    use_one_thread()
    if given.command == "report":
        prepare_for_workflow()
    from lrrepro.replication.config.run_config import config_from
    from lrrepro.replication.run import store_commands, verify

    config = config_from(tuple(given.configfile), tuple(given.config))
    config.catalogue.refuse_misnamed_files(config.named_files)
    if given.command == "status":
        store_commands.status(config, max(given.cores, 1))
    elif given.command == "prune":
        store_commands.prune(config, given.dry_run)
    elif given.command == "pack":
        store_commands.pack(config)
    elif given.command == "verify":
        verify.verify(config, given.sample, given.sample_seed, given.rtol, given.atol)
    else:
        from lrrepro.replication.run.partial_report import report

        report(config)


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"needs a whole number from 1, not {text!r}")
    return int(text)


def _tolerance(text: str) -> float:
    with suppress(ValueError):
        if 0 <= float(text) < math.inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"needs a finite number from 0, not {text!r}")


def _bounds(text: str) -> tuple[float | None, float | None]:
    try:
        low, high = (None if end.strip().lower() in ("", "none") else float(end) for end in text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"needs LOW,HIGH, of which one may be left out, not {text!r}") from None
    return low, high


def _three(text: str) -> tuple[str, ...]:
    if len(names := next(csv.reader([text]), [])) != 3:
        raise argparse.ArgumentTypeError(f"needs ROW,COLUMN,VALUE, not {text!r}")
    return tuple(name.strip() for name in names)


def _with_values_attached(arguments: list[str]) -> list[str]:
    """argparse would take a value such as -1,1 or -3.4e38 for a flag, and drop a bare --."""
    joined: list[str] = []
    for argument in arguments:
        if joined[-1:] in (["--bounds"], ["--gap"], ["--exclude"]) and not re.match(r"-o$|--[a-z]", argument):
            joined[-1] += "=-- " if argument == "--" else f"={argument}"
        else:
            joined.append(argument)
    return joined


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "lrrepro", description="Low-rank matrix recovery, and four papers on it replicated."
    )
    parser.add_argument("--version", action="version", version=f"lrrepro {version('lrrepro')}")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str, *parents: argparse.ArgumentParser) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, parents=parents)

    settings = settings_options()
    command("run", "run the replication into this folder; all options go to Snakemake, such as --cores 8")
    status = command("status", "show which trials are cached, which remain, and about how long they take", settings)
    status.add_argument("--cores", type=int, default=granted_cores(), help="for the estimate (default: all)")
    command("report", "write a report of the experiments that have finished", settings)
    prune = command("prune", "delete damaged trials, and those of code that has since changed", settings)
    prune.add_argument("-n", "--dry-run", action="store_true", help="only say what would go")
    command("pack", "put all stored trials into one file, to hand over or to spare the file system", settings)
    verify = command("verify", "compute a sample of the stored trials again, and compare", settings)
    verify.add_argument("--sample", type=_count, default=100, metavar="N", help="how many (default: %(default)s)")
    verify.add_argument("--sample-seed", type=int, default=0, metavar="SEED", help="another seed picks other trials")
    verify.add_argument("--rtol", type=_tolerance, help="the relative tolerance, in place of the usual one")
    verify.add_argument("--atol", type=_tolerance, help="the absolute tolerance, in place of the usual one")

    fill = command("complete", "fill the gaps of a .csv, .tsv, .xlsx, .parquet, .npy or Matrix Market (.mtx) file")
    fill.add_argument("input", type=Path, metavar="IN")
    fill.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help="its suffix picks the format")
    fill.add_argument("--rank", type=int, help="default: as many components as stand out of the noise")
    fill.add_argument("--robust", action="store_true", help="keep grossly wrong entries out of the fit")
    fill.add_argument("--outliers", type=Path, metavar="CSV", help="list those entries in a file; implies --robust")
    fill.add_argument("--bounds", type=_bounds, metavar="LOW,HIGH", help="for the fills, such as 1,5 or 0,")
    fill.add_argument("--std", type=Path, metavar="FILE", help="write each fill's standard deviation there")
    fill.add_argument("--seed", type=int, default=0)
    fill.add_argument("--log", action=argparse.BooleanOptionalAction, help="fit the logarithms of the values")
    fill.add_argument("--symmetric", action=argparse.BooleanOptionalAction, help="an entry equals its mirror image")
    long = fill.add_argument_group("one entry a line, as in a file of ratings")
    long.add_argument("--long", type=_three, metavar="ROW,COLUMN,VALUE", help="three labels, or column numbers from 1")
    long.add_argument("--pairs", type=Path, metavar="FILE", help="fill the pairs of this file, not the blanks of IN")
    long.add_argument(
        "--pairs-by-position", action="store_true", help="that file has other labels, and the columns' order of IN"
    )
    long.add_argument(
        "--no-long", dest="long", action="store_const", const=(), help="IN is a matrix, whatever it looks like"
    )
    repeated: dict[str, Any] = {"action": "append", "default": []}
    fill.add_argument("--gap", metavar="TEXT", help="one more way to write a gap, such as - or -999", **repeated)
    fill.add_argument("--no-gap", action="store_true", help="numbers such as -999 are data, unless --gap names them")
    fill.add_argument("--exclude", metavar="LABEL", help="a row or column to keep as it is, such as Mean", **repeated)
    table = fill.add_argument_group("the layout of a table", "All of these are detected unless given.")
    table.add_argument("--header", action=argparse.BooleanOptionalAction, help="the first row holds labels")
    table.add_argument("--header-rows", type=_count, metavar="N", help="the rows of labels, with units or years")
    table.add_argument("--row-labels", action=argparse.BooleanOptionalAction, help="the first column holds labels")
    table.add_argument("--skip-rows", type=int, metavar="N", help="the lines of title above the table")
    table.add_argument(
        "--delimiter", choices=[",", ";", "|", "::", "tab", "space"], metavar="MARK", help=", ; | :: tab or space"
    )
    table.add_argument("--decimal", choices=[".", ","], metavar="{'.', ','}")
    table.add_argument("--encoding", help="such as cp1252; needed to write text that is not Unicode in another format")
    table.add_argument("--sheet", metavar="NAME", help="of a workbook (default: the first)")
    return parser
