"""Making a plan folder with the command, and looking into it."""

import json

from tests.support import RULES


def solving(case, out, *flags):
    return (
        "solve",
        RULES / f"{case}.csv",
        "--scenario",
        RULES / f"{case}.toml",
        "--out",
        out,
        "--iterations",
        2000,
        *flags,
    )


def summary(folder):
    return json.loads((folder / "summary.json").read_text())
