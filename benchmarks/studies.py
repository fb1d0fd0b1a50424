"""How long the studies of Bogotá's days take, whether their plans hold, and what a second core gains."""

import json
import os
import subprocess
import sys
import time
from dataclasses import replace
from itertools import permutations
from pathlib import Path

from benchmarks.cases import BOGOTA, rows_of
from benchmarks.public_data import script_parser
from mtjd_core import Doors, Ranges, TruckType, check_plan
from mtjd_core.files.scenario import SCENARIO_FILE, scenario_files

PARTS = ("compare", "doors", "cores", "buy", "buy-60")
# Only the rigid's capacity is the publisher's.
_DAY = {"break_after": 360, "break_minutes": 30}
RIGID = TruckType("rigid", 2700, Doors(5.2, (0, 1.6)), 45, 0.5, trips=2, reload=30, **_DAY)
VAN = TruckType("van", 1100, Ranges(refrigerated=(0.2, 0.6), ambient=(0.4, 0.8)), 40, 0.3, trips=3, reload=20, **_DAY)
ON_OFFER = replace(RIGID, own_cost=14_000, hire_cost=110, owned=22), replace(VAN, own_cost=7_000, hire_cost=60)
VARIANTS = ["--layouts", "a,b,c,d,e,f", "--splits", "on,off"]


def timed(days: list[Path], folder: Path, command: str, *flags: str, cores: int = 2) -> float:
    """The whole command, start-up and writing included, held to so many cores."""
    files = [*days, "--scenario", folder.parent / SCENARIO_FILE, "--out", folder]
    allowed, started = sorted(os.sched_getaffinity(0))[:cores], time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "mtjd_core", command, *map(str, files), *flags],
        check=True,
        preexec_fn=lambda: os.sched_setaffinity(0, allowed),
    )
    return time.perf_counter() - started


def judge(folder: Path) -> str:
    def inverted(loose: dict[str, str], tight: dict[str, str]) -> bool:
        freer = loose["layout"] in ("f", tight["layout"]) or (loose["layout"], tight["layout"]) == ("e", "a")
        splits = loose["split"] == "true" or tight["split"] == "false"
        return loose["day"] == tight["day"] and freer and splits and float(loose["cost"]) > float(tight["cost"]) + 1e-6

    rows = rows_of(folder / "study.csv")
    illegal = sum(bool(check_plan(folder / row["plan"]).broken_rules) for row in rows)
    inversions = sum(inverted(*pair) for pair in permutations(rows, 2))
    return f"{len(rows)} plans, {illegal} illegal, {inversions} inversions"


def buy(days: list[Path], folder: Path) -> None:
    folder.mkdir()
    scenario = scenario_files(replace(BOGOTA, fleet=ON_OFFER))[SCENARIO_FILE]
    (folder / SCENARIO_FILE).write_text(scenario, encoding="utf-8")
    seconds, study = timed(days, folder / "study", "buy"), folder / "study"
    answer, rows = json.loads((study / "purchase.json").read_bytes()), rows_of(study / "study.csv")
    illegal = sum(bool(check_plan(study / row["plan"]).broken_rules) for row in rows)
    found = f"{answer['own']} at {answer['yearly_cost']:,.0f}; {len(rows)} plans, {illegal} illegal"
    print(f"== {folder.name}: {seconds:.0f} s; {found}", flush=True)


def main() -> None:
    parser = script_parser(__doc__)
    parser.add_argument("out", type=Path, help="a new folder for the studies")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    options = parser.parse_args()
    days, out, parts = options.data.bogota_days(), options.out, options.parts
    out.mkdir(parents=True)  # a folder that holds a study would be gone on with, and take no time
    (out / SCENARIO_FILE).write_text(scenario_files(BOGOTA)[SCENARIO_FILE], encoding="utf-8")
    for name, flags in (("compare", VARIANTS), ("doors", ["--length", "7.2"])):
        if name in parts:
            seconds = timed(days, out / name, name, *flags)
            print(f"== {name}: {seconds:.0f} s; {judge(out / name)}", flush=True)
    for name, copies in (("buy", 1), ("buy-60", 6)):
        if name in parts:
            buy(days * copies, out / name)
    if "cores" in parts:
        # By iterations, so that both runs do the very same work. So many take about as long as a default search.
        flags = [*VARIANTS, "--seeds", "1", "--iterations", "100000"]
        one, two = (timed(days, out / f"cores-{cores}", "compare", *flags, cores=cores) for cores in (1, 2))
        same = (out / "cores-1/study.csv").read_bytes() == (out / "cores-2/study.csv").read_bytes()
        print(f"== one core {one:.0f} s, two {two:.0f} s: {one / two:.2f} times as fast; the same study.csv: {same}")


if __name__ == "__main__":
    main()
