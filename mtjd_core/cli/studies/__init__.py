"""The commands for studies."""

from mtjd_core.cli.studies import buy, compare, doors, fleet

COMMANDS = (buy.COMMAND, compare.COMMAND, doors.COMMAND, fleet.COMMAND)
