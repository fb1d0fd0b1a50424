"""The commands for studies."""

from mtjd_core.cli.studies import compare, doors, fleet

COMMANDS = (compare.COMMAND, doors.COMMAND, fleet.COMMAND)
