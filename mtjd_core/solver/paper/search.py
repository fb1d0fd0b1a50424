"""The paper's VNSA, and the VNS that it compares with. Each is one chain on one thread."""

import numpy as np

from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.solver.job import Job, Outcome
from mtjd_core.solver.kernels.paper_moves import PAPER_MOVE_COUNT
from mtjd_core.solver.kernels.paper_search import paper_search
from mtjd_core.solver.kernels.records import NONE
from mtjd_core.solver.paper.construction import build_start
from mtjd_core.solver.search.annealer import Chain


def run_paper(job: Job, settings: PaperSettings, anneals: bool, stretched: bool) -> Outcome:
    """Where the cooling is `stretched`, it spans the budget. Otherwise it goes by the settings' factor."""
    chain = Chain.empty(job.instance, [1.0] * PAPER_MOVE_COUNT, job.random)
    build_start(job, chain, settings)
    job.report(chain.best_score)
    job.watch([job.executor.submit(_search, job, chain, settings, anneals, stretched)], lambda: chain.best_score)
    return job.outcome(chain, chain.search.tallies)


def _improve_all(job: Job, chain: Chain) -> None:
    """An iteration improves only the tours that it changed, which is enough once all have been."""
    before = None
    while chain.best_score != before:
        before = chain.best_score
        for tour in np.flatnonzero(chain.search.work.tours["calls"]):
            if job.budget.is_over:
                return
            paper_search(chain.search, 0, int(tour))
            chain.note_best()


def _search(job: Job, chain: Chain, settings: PaperSettings, anneals: bool, stretched: bool) -> None:
    budget, status = job.budget, chain.status
    _improve_all(job, chain)
    hottest, fall = settings.start_temperature * anneals, settings.end_temperature / settings.start_temperature
    status.temperature, status.cooling = hottest, settings.cooling
    if stretched:
        status.cooling = fall ** (1 / budget.iterations) if budget.iterations else 1.0
    allowance = budget.allowance(1.0, chains=1)()
    for through, iterations in allowance.slices(fewest=50):
        if budget.seconds:
            status.temperature = hottest * fall**through
        paper_search(chain.search, iterations, NONE)
        allowance.spend(iterations)
        chain.note_best()
    chain.note_best()
