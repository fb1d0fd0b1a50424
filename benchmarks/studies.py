"""How long the studies of Bogotá's ten days take, whether their plans hold, and what a second core gains.

python benchmarks/studies.py SHARED OUT [compare] [doors] [cores]
"""

import csv
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import permutations
from pathlib import Path

VARIANTS = ["--layouts", "a,b,c,d,e,f", "--splits", "on,off"]


def timed(shared: Path, out: Path, name: str, command: str, *flags: str, cores: int = 2) -> float:
    """The whole command, start-up and writing included, held to so many cores."""
    scenario, data = out / "scenario.toml", shared / "data/bogota"
    scenario.write_text(
        "cut_oversize = true\n" + (data / "scenario.toml").read_text(encoding="utf-8"), encoding="utf-8"
    )
    files = [data / "ten-days.csv", "--scenario", scenario, "--out", out / name]
    allowed, started = sorted(os.sched_getaffinity(0))[:cores], time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "mtjd_core", command, *map(str, files), *flags],
        check=True,
        preexec_fn=lambda: os.sched_setaffinity(0, allowed),
    )
    return time.perf_counter() - started


def judge(shared: Path, folder: Path) -> str:
    def refused(row: dict[str, str]) -> bool:
        plan = folder / row["plan"]
        command = [sys.executable, shared / "tools/referee.py", plan / "orders.csv", plan / "scenario.toml", plan]
        return bool(subprocess.run(list(map(str, command)), capture_output=True, check=False).returncode)

    def inverted(loose: dict[str, str], tight: dict[str, str]) -> bool:
        freer = loose["layout"] in ("f", tight["layout"]) or (loose["layout"], tight["layout"]) == ("e", "a")
        splits = loose["split"] == "true" or tight["split"] == "false"
        return loose["day"] == tight["day"] and freer and splits and float(loose["cost"]) > float(tight["cost"]) + 1e-6

    rows = list(csv.DictReader((folder / "study.csv").read_text(encoding="utf-8").splitlines()))
    with ThreadPoolExecutor(2) as executor:
        refusals = sum(executor.map(refused, rows))
    inversions = sum(inverted(*pair) for pair in permutations(rows, 2))
    return f"{len(rows)} plans, {refusals} refused by the referee, {inversions} inversions"


def main(shared: Path, out: Path, parts: list[str]) -> None:
    out.mkdir(parents=True)  # a folder that holds a study would be gone on with, and take no time
    for name, flags in (("compare", VARIANTS), ("doors", ["--length", "7.2"])):
        if name in parts:
            seconds = timed(shared, out, name, name, *flags)
            print(f"== {name}: {seconds:.0f} s; {judge(shared, out / name)}", flush=True)
    if "cores" in parts:
        # By iterations, so that both runs do the very same work. So many take about as long as a default search.
        flags = [*VARIANTS, "--seeds", "1", "--iterations", "100000"]
        one, two = (timed(shared, out, f"cores-{cores}", "compare", *flags, cores=cores) for cores in (1, 2))
        same = (out / "cores-1/study.csv").read_bytes() == (out / "cores-2/study.csv").read_bytes()
        print(f"== one core {one:.0f} s, two {two:.0f} s: {one / two:.2f} times as fast; the same study.csv: {same}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:] or ["compare", "doors", "cores"])
