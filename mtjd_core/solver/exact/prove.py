"""Start from the heuristic's plan, and settle each aim in turn: quantity served, trucks, cost."""

import math
import time
from dataclasses import replace
from typing import Any

import highspy
import numpy as np

from mtjd_core.model.plan import Plan
from mtjd_core.model.result import Proof
from mtjd_core.solver.budget import Budget, default_seconds
from mtjd_core.solver.exact.limits import DEFAULT_SECONDS, require_few_legs
from mtjd_core.solver.exact.program import Program
from mtjd_core.solver.exact.units import trucks_worth_having, units_of
from mtjd_core.solver.problem.workload import IllegalPlanError
from mtjd_core.solver.search.annealer import Score
from mtjd_core.solver.search.job import Job, Outcome
from mtjd_core.solver.search.vnsa import run_vnsa

HEURISTIC_SHARE = 0.1


def run_exact(job: Job) -> Outcome:
    """A budget of iterations is the heuristic's, and HiGHS then gets the default time."""
    budget, is_cut = job.budget, len(job.instance.cut_sites) > 0
    job = replace(
        job, instance=job.instance._replace(cut_sites=job.instance.cut_sites[:0])
    )  # the program's parts are set
    if budget.seconds is None:
        start, deadline = run_vnsa(job), time.perf_counter() + DEFAULT_SECONDS
    else:
        seconds = min(HEURISTIC_SHARE * budget.seconds, default_seconds(len(job.instance.customers)))
        short = Budget(seconds, None, budget.threads, budget.stop)
        start, deadline = run_vnsa(replace(job, budget=short)), budget.started + budget.seconds
        budget.count(short.iterations_done)
    prover = Prover(job, start.plan, deadline)
    work = job.executor.submit(prover.prove)
    job.watch([work], lambda: prover.score(prover.plan))
    return Outcome(prover.plan, start.neighbourhoods, replace(work.result(), for_one_cut=is_cut))


class Prover:
    def __init__(self, job: Job, start: Plan, deadline: float) -> None:
        self.plan, self._workload, self._stop, self._deadline = start, job.workload, job.budget.stop, deadline
        self._ranks_trucks = job.workload.problem.scenario.trucks_first

    def score(self, plan: Plan) -> Score:
        unserved = round(plan.unserved_quantity - self._workload.impossible_quantity, 9)
        return Score.of(unserved, len(plan.trucks), plan.cost, self._ranks_trucks)

    def prove(self) -> Proof:
        workload, units = self._workload, units_of(self._workload)
        counts = [trucks_worth_having(workload, units, self.plan, truck) for truck in workload.problem.scenario.fleet]
        require_few_legs(len({unit.site for unit in units}), sum(counts))
        program = Program(workload, units, counts)
        self._prepare(program.highs)

        if self._leaves_out(self.plan):
            bound = workload.impossible_quantity + self._minimise(program, program.unserved) / program.unserved_scale
            if not (proof := _proof("unserved quantity", self.plan.unserved_quantity, bound)).optimal:
                return proof
        if self._leaves_out(self.plan):
            unserved = self.plan.unserved_quantity - workload.impossible_quantity
            program.require(program.unserved <= unserved * program.unserved_scale * (1 + 1e-9))
        else:
            program.require(program.units_left_out <= 0)  # not by quantity, or dust could be left out unseen

        fewest = 0 if self._leaves_out(self.plan) else workload.fewest_trucks or 0
        program.require(program.trucks >= fewest)
        if self._ranks_trucks:
            if len(self.plan.trucks) > fewest:
                fewest = max(fewest, math.ceil(self._minimise(program, program.trucks) - 1e-6))
            if not (proof := _proof("trucks", len(self.plan.trucks), fewest)).optimal:
                return proof
            program.require(program.trucks == fewest)

        bound = self._minimise(program, program.cost)
        return _proof("cost", self.plan.cost, bound)

    def _leaves_out(self, plan: Plan) -> bool:
        return len(plan.unserved) > len(self._workload.impossible)

    def _prepare(self, highs: Any) -> None:
        highs.setOptionValue("mip_rel_gap", 0.0)
        # The default lets a load or a time through that the evaluator would refuse.
        highs.setOptionValue("mip_feasibility_tolerance", 1e-8)
        for interruption in (highs.cbMipInterrupt, highs.cbSimplexInterrupt):
            interruption.subscribe(lambda event: event.interrupt(self._stop.is_set()))

    def _minimise(self, program: Program, aim: Any) -> float:
        """Take any better plan that HiGHS finds, and return its lower bound. No aim can be negative."""
        highs, seconds = program.highs, self._deadline - time.perf_counter()
        if seconds <= 0 or self._stop.is_set():
            return 0.0
        highs.setOptionValue("time_limit", seconds)
        highs.setObjective(aim, highspy.ObjSense.kMinimize)
        start = program.values_of(self.plan)
        highs.setSolution(len(start), np.array(list(start), np.int32), np.array(list(start.values())))
        highs.run()
        info = highs.getInfo()
        if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
            try:
                found = self._workload.plan(*program.routes(highs.getSolution().col_value))
            except IllegalPlanError:  # by less than HiGHS's tolerance; its bound still holds
                found = self.plan
            self.plan = min(self.plan, found, key=self.score)
        return max(0.0, info.mip_dual_bound) if math.isfinite(info.mip_dual_bound) else 0.0


def _proof(aim: str, value: float, bound: float) -> Proof:
    tolerance = 1e-5 + 1e-7 * value
    if bound > value + 100 * tolerance:  # HiGHS has lost its precision among huge numbers, and has proved nothing
        bound = 0.0
    optimal = value - bound <= tolerance
    return Proof(optimal, aim, value, value if optimal else bound)
