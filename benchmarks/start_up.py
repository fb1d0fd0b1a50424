"""The wall time of `mtjd solve` on a tiny case: with nothing compiled, and then warm."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

CASE = Path(__file__).parents[1] / "tests" / "cases" / "rules" / "split-on"
WARM_RUNS = 7


def timed_solve(scratch: Path) -> float:
    arguments = ["solve", f"{CASE}.csv", "--scenario", f"{CASE}.toml", "--out", str(scratch / "plan")]
    environment = os.environ | {"MTJD_CACHE_DIR": str(scratch / "cache")}
    started = time.perf_counter()
    subprocess.run([sys.executable, "-m", "mtjd_core", *arguments], env=environment, check=True, capture_output=True)
    return time.perf_counter() - started


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        print(f"First run, compiling: {timed_solve(Path(scratch)):.1f} s")
        warm = [timed_solve(Path(scratch)) for _ in range(WARM_RUNS)]
        print(f"Warm, over {WARM_RUNS} runs: median {median(warm):.2f} s, longest {max(warm):.2f} s")


if __name__ == "__main__":
    main()
