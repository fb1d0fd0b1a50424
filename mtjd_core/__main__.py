"""`python -m mtjd_core` is the `mtjd` command."""

import sys

from mtjd_core.cli import run

if __name__ == "__main__":
    sys.exit(run())
