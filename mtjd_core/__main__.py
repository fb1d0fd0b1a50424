"""`python -m mtjd_core` is the `mtjd` command."""

import sys

from mtjd_core.cli import main

if __name__ == "__main__":
    sys.exit(main())
