"""The runs of a race, and their table."""

import csv
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import fmean, geometric_mean
from typing import NamedTuple

OURS, OURS_BRIEFLY = "mtjd", "mtjd-brief"


class Run(NamedTuple):
    """The cost is infinite where there was no legal plan that serves all."""

    suite: str
    case: str
    allowed: float
    """The seconds that the case gives each solver."""
    solver: str
    split: bool
    seed: int
    cost: float
    best_known: float | None
    seconds: float
    iterations: int


def read_runs(path: Path) -> list[Run]:
    rows = csv.reader(path.read_text().splitlines()) if path.exists() else ()
    return [
        Run(suite, case, float(allowed), solver, split == "True", int(seed), float(cost), float(best) if best else None,
            float(seconds), int(iterations))
        for suite, case, allowed, solver, split, seed, cost, best, seconds, iterations in rows
    ]  # fmt: skip


def table(runs: Sequence[Run]) -> str:
    """Gaps are to a case's best known cost. Where it has none, they are to the cheapest of these runs."""
    groups: dict[str, list[Run]] = defaultdict(list)
    references = {(run.suite, run.case): run.best_known or run.cost for run in sorted(runs, key=lambda run: -run.cost)}
    for run in runs:
        groups[f"{run.suite}, {run.allowed:g} s"].append(run)
    lines = [
        "| Cases | Solver | Runs | Mean seconds | Mean gap | Worst gap | No plan |",
        "|---|---|--:|--:|--:|--:|--:|",
    ]
    for name, group in groups.items():
        # Apart, since two of the peers cannot use soft windows.
        lines += _rows(name, [run for run in group if "soft" not in run.case], references)
        lines += _rows(f"{name}, soft", [run for run in group if "soft" in run.case], references)
    return "\n".join([*lines, "", *(note for name, group in groups.items() for note in _notes(name, group))])


def _best_models(runs: Sequence[Run]) -> dict[str, list[Run]]:
    """Each solver's runs. Where a peer ran two models, the one with the cheaper plan."""
    best = {(run.solver, run.case, run.seed): run for run in sorted(runs, key=lambda run: -run.cost)}
    by_solver: dict[str, list[Run]] = defaultdict(list)
    for (solver, *_), run in sorted(best.items()):
        by_solver[solver].append(run)
    return by_solver


def _rows(name: str, runs: Sequence[Run], references: Mapping[tuple[str, str], float]) -> Iterator[str]:
    for solver, own in _best_models(runs).items():
        gaps = [run.cost / references[run.suite, run.case] - 1 for run in own if run.cost < math.inf]
        figures = f"{fmean(gaps):+.2%} | {max(gaps):+.2%}" if gaps else " | "
        seconds = fmean(run.seconds for run in own)
        yield f"| {name} | {solver} | {len(own)} | {seconds:.1f} | {figures} | {len(own) - len(gaps)} |"


def _notes(name: str, runs: Sequence[Run]) -> Iterator[str]:
    by_solver = _best_models(runs)
    peers = [run for solver, own in by_solver.items() if solver not in (OURS, OURS_BRIEFLY) for run in own]
    for ours in (OURS_BRIEFLY, OURS):
        if (own := by_solver.get(ours)) and peers:
            level = sum(run.cost <= _best_peer(peers, run) + 0.005 for run in own)
            yield f"{name}: {ours} is no dearer than the best peer in {level} of {len(own)} runs."
    speeds = {(run.case, run.seed): run.iterations / run.seconds for run in by_solver.get(OURS, ()) if run.iterations}
    hard = {(case, seed): speeds.get((case.replace("soft", "hard"), seed)) for case, seed in speeds if "soft" in case}
    ratios = [speeds[soft] / speed for soft, speed in hard.items() if speed]
    if speeds:
        yield f"{name}: {geometric_mean(speeds.values()):,.0f} iterations a second."
    if ratios:
        usual, least = geometric_mean(ratios), min(ratios)
        yield f"{name}: soft windows run at {usual:.2f} of the speed of hard ones, and at least {least:.2f}."


def _best_peer(peers: Sequence[Run], ours: Run) -> float:
    """With the same seed. A peer that has no seed has one run, which stands for all."""
    rivals = [run for run in peers if run.case == ours.case]
    seeded = {run.solver for run in rivals if run.seed == ours.seed}
    return min((r.cost for r in rivals if r.seed == ours.seed or r.solver not in seeded), default=math.inf)
