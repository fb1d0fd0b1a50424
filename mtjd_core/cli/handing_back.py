"""The commands that take routes back from a planner, and hand plans to a dispatcher."""

from mtjd_core.cli.command import Command

COMMANDS: tuple[Command, ...] = ()
