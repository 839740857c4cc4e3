"""The `wellworth` command. Each subcommand is a module with `add_arguments` and `run`."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from economics import __version__
from economics.problems import InputError, count_of, suggest

COMMANDS = {
    "evaluate": "evaluate a case file; print the results, or write JSON, Excel or CSV",
    "report": "print or export one report of a case file, such as a pivot or its reserves",
    "simulate": "run a Monte Carlo simulation of a case's uncertain inputs",
    "sensitivity": "show how a case's value moves with each input, or with two together",
    "breakeven": "solve for the break-even price of each well and of the case",
    "explain": "show how an indicator or a ledger line comes about, down to the inputs",
    "validate": "list every problem in a case file",
    "roll": "move a case file to a later effective date",
    "inspect": "show how a production file is read",
    "everest": "run EVEREST's npv or compute-economics job on a simulator's summary",
    "backup": "copy the workspace, with its history, to a file",
    "restore": "put a backup's cases and library in the workspace",
}
BAD_INPUT = 2
_MOST_PROBLEMS_SHOWN = 200


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows console cannot print every well's name
    name = words.pop(0) if words and not words[0].startswith("-") else ""
    if name and name not in COMMANDS:
        print(f"wellworth: there is no command '{name}'. {suggest(name, COMMANDS)}", file=sys.stderr)
        return BAD_INPUT

    try:
        arguments = parser_of(name).parse_args(words)
        return int(arguments.run(arguments))
    except InputError as error:
        print(*error.problems[:_MOST_PROBLEMS_SHOWN], sep="\n", file=sys.stderr)
        if (rest := len(error.problems) - _MOST_PROBLEMS_SHOWN) > 0:
            print(f"... and {count_of(rest, 'more problem')}.", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # as in `wellworth evaluate ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130


def parser_of(name: str) -> argparse.ArgumentParser:
    """With no name, the web app's. Only this command is imported, so that none waits for another's libraries."""
    # An abbreviated flag would break a script as soon as a later release added a flag that starts alike.
    if name:
        description = f"{COMMANDS[name][0].upper()}{COMMANDS[name][1:]}."
        parser = argparse.ArgumentParser(f"wellworth {name}", description=description, allow_abbrev=False)
    else:
        parser = argparse.ArgumentParser(
            "wellworth",
            description="Oil and gas well economics. With no command, starts the web app.",
            epilog="commands:\n" + "\n".join(f"  {command:<13}{help}" for command, help in COMMANDS.items()),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        parser.add_argument("--version", action="version", version=f"wellworth {__version__}")
    command = import_module(f"economics.cli.{name or 'serve'}")
    command.add_arguments(parser)
    parser.set_defaults(run=command.run)
    return parser
