"""The `mtjd` command."""

import gc
import io
import os
import sys
from collections.abc import Sequence

from mtjd_core.cli.arguments import parser
from mtjd_core.cli.commands import BAD_INPUT, COMMANDS
from mtjd_core.model.errors import InputError

INTERRUPTED, PIPE_CLOSED = 130, 141


def run() -> int:
    """`main` for a process of its own, where searching the loaded modules for garbage only delays it."""
    gc.set_threshold(200_000)
    try:
        return main()
    finally:
        gc.freeze()


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    options = parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # canonical orders are UTF-8, whatever the locale
    try:
        return COMMANDS[options.command](options)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        return PIPE_CLOSED
