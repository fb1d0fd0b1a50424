"""The paper's VNSA, and the VNS that it compares with. Each is one annealer on one thread."""

import numpy as np

from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.solver.kernels.paper.moves import PAPER_MOVE_COUNT
from mtjd_core.solver.kernels.paper.search import paper_search
from mtjd_core.solver.kernels.records import NONE
from mtjd_core.solver.paper.construction import build_start
from mtjd_core.solver.search.annealer import Annealer
from mtjd_core.solver.search.job import Job, Outcome


def run_paper(job: Job, settings: PaperSettings, anneals: bool, stretched: bool) -> Outcome:
    """Where the cooling is `stretched`, it spans the budget. Otherwise it goes by the settings' factor."""
    annealer = Annealer.empty(job.instance, [1.0] * PAPER_MOVE_COUNT, job.random)
    build_start(job, annealer, settings)
    job.report(annealer.best_score)
    job.watch([job.executor.submit(_search, job, annealer, settings, anneals, stretched)], lambda: annealer.best_score)
    return job.outcome(annealer, annealer.search.tallies)


def _improve_all(job: Job, annealer: Annealer) -> None:
    """An iteration improves only the trips that it changed, which is enough once all have been."""
    before = None
    while annealer.best_score != before:
        before = annealer.best_score
        for trip in np.flatnonzero(annealer.search.work.trips["calls"]):
            if job.budget.is_over:
                return
            paper_search(annealer.search, 0, int(trip))
            annealer.note_best()


def _search(job: Job, annealer: Annealer, settings: PaperSettings, anneals: bool, stretched: bool) -> None:
    budget, status = job.budget, annealer.status
    _improve_all(job, annealer)
    hottest, fall = settings.start_temperature * anneals, settings.end_temperature / settings.start_temperature
    status.temperature, status.cooling = hottest, settings.cooling
    if stretched:
        status.cooling = fall ** (1 / budget.iterations) if budget.iterations else 1.0
    allowance = budget.allowance(1.0, annealers=1)()
    for through, iterations in allowance.slices(fewest=50):
        if budget.seconds:
            status.temperature = hottest * fall**through
        paper_search(annealer.search, iterations, NONE)
        allowance.spend(iterations)
        annealer.note_best()
    annealer.note_best()
