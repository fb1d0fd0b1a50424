"""Plans with fewer trucks, or with other types of truck. Annealing alone rarely empties a whole tour."""

import threading
from functools import partial

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.budget import Allowance
from mtjd_core.solver.kernels.records import NONE
from mtjd_core.solver.parameters import Scales
from mtjd_core.solver.search.annealer import Chain, Score, standing_best
from mtjd_core.solver.search.thread_pool import Crew


def starts_by_fleet_size(crew: Crew, scout: Chain, given_trucks: float) -> list[Chain]:
    """The plan with the fewest trucks that was found, and the best of those that led to it."""
    starts = [scout]
    while _worth_pressing(crew, starts[0].score, standing_best(starts).score):
        hopeful = starts[0].score.trucks == given_trucks + 1
        if crew.budget.used >= (until := parameters.HOPEFUL_PRESSING_ENDS if hopeful else parameters.PRESSING_ENDS):
            break
        pressed = crew.branches(starts[:1], crew.budget.width)
        crew.run(pressed, until, partial(_press, crew.scales, threading.Event()))
        if (leader := standing_best(pressed)).score.unserved:
            break
        starts = [leader, standing_best(starts)]
    return [chain for chain in starts if chain.score[:2] == starts[0].score[:2]]


def with_better_mix(crew: Crew, starts: list[Chain]) -> Chain:
    """Try doing without one truck of a kind, since one large truck rarely anneals into two small ones."""
    begins, leader = crew.budget.used, standing_best(starts)
    share = min(parameters.MIXING_SHARE, (1 - begins) / 2)
    for trial in range(1, parameters.MIX_TRIALS + 1):
        kinds_in_use = np.flatnonzero(leader.search.kept.used)
        if crew.budget.is_over or not len(kinds_in_use):
            break
        rivals = crew.branches([leader], 1 + len(kinds_in_use))
        for rival, kind in zip(rivals, kinds_in_use, strict=False):
            rival.lift_limits()
            rival.search.kind_limits[kind] = leader.search.kept.used[kind] - 1
            rival.run(0, rival.smallest_tour(int(kind)))
        crew.cool(rivals, begins + share * trial / parameters.MIX_TRIALS, *parameters.MIXING_COOLS)
        leader = standing_best(rivals)
    return leader


def _worth_pressing(crew: Crew, score: Score, best: Score) -> bool:
    """Not once removing trucks has added more to the cost than another would save."""
    if (fewest := crew.job.workload.fewest_trucks) is None or crew.budget.is_over:
        return False
    return bool(score.unserved or (score.trucks > fewest and score.cost - best.cost < crew.scales.truck_cost))


def _press(scales: Scales, succeeded: threading.Event, chain: Chain, allowance: Allowance) -> None:
    """Close the smallest tour, and raise the price of each order for as long as it stays out."""
    status, to_close = chain.status, NONE
    if not chain.score.unserved:
        to_close, status.truck_limit = chain.smallest_tour(), chain.score.trucks - 1
    status.temperature = scales.step_cost * parameters.PRESSING_HEAT
    status.unserved_price = scales.step_cost * parameters.PRESSING_PRICE / scales.mean_quantity
    status.pressure_step = scales.step_cost * parameters.PRESSING_STEP
    chain.run(0, to_close)
    for _, iterations in allowance.slices():
        allowance.spend(chain.run(iterations))
        if not chain.score.unserved:
            succeeded.set()
        if succeeded.is_set():
            break
    status.pressure_step, chain.search.pressure[:] = 0.0, 0.0
