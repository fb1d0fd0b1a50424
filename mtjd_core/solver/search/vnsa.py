"""The default search: a quick anneal, then the choice of fleet, then breeding several plans or cooling one."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from mtjd_core.solver import parameters
from mtjd_core.solver.job import Job, Outcome
from mtjd_core.solver.search.annealer import Chain, standing_best
from mtjd_core.solver.search.construction import in_truckloads
from mtjd_core.solver.search.decomposition import cut_into_regions, joined, total_score
from mtjd_core.solver.search.fleet_minimisation import starts_by_fleet_size, with_better_mix
from mtjd_core.solver.search.population import breed, leisure
from mtjd_core.solver.search.thread_pool import Crew
from mtjd_core.solver.search.warm_start import Start


def run_vnsa(job: Job, start: Start | None = None) -> Outcome:
    weights = parameters.neighbourhood_weights(job.instance)
    fresh, given = Chain.empty(job.instance, weights, job.random), None
    fresh.place(in_truckloads(job.instance, job.workload.bundles))
    if start:
        given = Chain.empty(job.instance, weights, job.random)
        given.adopt(*start)
    crew = Crew(job, min(given or fresh, fresh, key=lambda chain: chain.best_score))
    job.budget.prepared = job.budget.elapsed
    job.report(crew.champion.best_score)

    scout, cooled = _scout(crew, fresh, 0.0, parameters.SCOUTING_ENDS), 0.0
    if (
        given
        and (rival := _scout(crew, given, parameters.SCOUTING_COOLS, 2 * parameters.SCOUTING_ENDS)).score <= scout.score
    ):
        scout, cooled = rival, parameters.WARM_START_COOLED
    starts = starts_by_fleet_size(crew, scout, len(start.routes) if start and not start.waiting else math.inf)
    if len(job.instance.kinds) > 1:
        starts = [with_better_mix(crew, starts)]
    if leisure(crew) >= 1:
        breed(crew, starts, cooled)
    else:
        _cool_one_plan(crew, starts, cooled)
    return crew.outcome()


def _scout(crew: Crew, first_plan: Chain, cooled: float, until: float) -> Chain:
    scouts = crew.branches([first_plan], crew.budget.width)
    crew.cool(scouts, until, cooled, parameters.SCOUTING_COOLS)
    return standing_best(scouts)


def _cool_one_plan(crew: Crew, starts: Sequence[Chain], cooled: float) -> None:
    """Rival starts cool side by side at first, and the best goes on."""
    chain, begins = starts[0], crew.budget.used
    if len(starts) > 1:
        rivals, decided = crew.branches(starts, crew.busy_count(len(starts))), cooled + parameters.RIVALRY_COOLS
        crew.cool(rivals, begins + (1 - begins) * parameters.RIVALRY_SHARE, cooled, decided)
        chain, cooled = standing_best(rivals), decided
    customers = len(crew.job.instance.customers)
    regions = min(
        crew.budget.width, chain.score.trucks // parameters.REGION_TOURS, customers // parameters.REGION_CUSTOMERS
    )
    effort = crew.budget.expected_iterations() / customers
    rounds = round(np.clip(effort / parameters.ROUND_EFFORT, *parameters.ROUNDS))
    ends = np.linspace(crew.budget.used, 1, rounds + 1)[1:].tolist()
    for round_, (first, last) in enumerate(pairwise(np.linspace(cooled, 1, rounds + 1).tolist())):
        if crew.budget.is_over:
            return
        if round_ == int(rounds * parameters.CHAMPION_RETURNS) and crew.champion.best_score < chain.best_score:
            chain = crew.champion.branch_from_best(crew.random)
        if regions > 1:
            chain = _cool_regions(crew, chain, regions, ends[round_], first, last)
        else:
            copies = crew.branches([chain], crew.budget.width)
            crew.cool(copies, ends[round_], first, last)
            chain = standing_best(copies)


def _cool_regions(crew: Crew, chain: Chain, count: int, until: float, first: float, last: float) -> Chain:
    regions = cut_into_regions(chain, count, crew.random)
    crew.take_turns(regions, until, crew.cooling(first, last), partial(total_score, regions))
    if total_score(regions) < crew.champion.best_score:
        crew.champion = joined(chain, [region.search.best for region in regions], crew.random)
    return joined(chain, [region.search.kept for region in regions], crew.random)
