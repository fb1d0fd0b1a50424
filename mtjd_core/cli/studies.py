"""The commands for studies."""

from mtjd_core.cli.command import Command

COMMANDS: tuple[Command, ...] = ()
