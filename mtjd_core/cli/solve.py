"""`mtjd solve`: one day's orders to a plan folder."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from pathlib import Path

from mtjd_core.cli.shared.command import ALL_SERVED, SOME_UNSERVED, Command, note, print_plan, warn_of_doubts
from mtjd_core.cli.shared.overrides import chosen_scenario, override_flags
from mtjd_core.cli.shared.reading import read_orders_file, reading_flags
from mtjd_core.files.plan_folder import require_room_for_plan, write_plan
from mtjd_core.model.errors import counted
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.problem import Problem
from mtjd_core.model.second_trip import second_trip_hint
from mtjd_core.solver.algorithms import ALGORITHMS, VNSA


def solve_flags(command: ArgumentParser) -> None:
    command.add_argument("--out", type=Path, required=True, metavar="DIR", help="the plan folder to write")
    reading_flags(command)
    override_flags(command)
    search = command.add_argument_group("search")
    search.add_argument("--algorithm", choices=ALGORITHMS, default=VNSA, help="default: vnsa")
    budget = search.add_mutually_exclusive_group()
    budget.add_argument("--seconds", type=float, metavar="S", help="default for vnsa: 1 s for every 20 customers")
    budget.add_argument("--iterations", type=int, metavar="N", help="gives the same plan every time")
    search.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    search.add_argument("--threads", type=int, metavar="N", help="default: all cores")
    search.add_argument("--neighbourhoods", action="store_true", help="print how each neighbourhood fared")
    paper = command.add_argument_group("the parameters of vnsa-paper and vns-paper")
    for name, default in asdict(PaperSettings()).items():
        flag = f"--{name.replace('_', '-')}"
        paper.add_argument(flag, type=type(default), default=default, metavar="N", help=f"default: {default:g}")


def run_solve(options: Namespace) -> int:
    from mtjd_core.cli.shared.searching import measured_roads, search

    order_file = read_orders_file(options.orders, options)
    orders = order_file.day(options.day)
    problem = Problem(orders, measured_roads(orders, chosen_scenario(options, order_file)))
    warn_of_doubts(problem)
    require_room_for_plan(options.out, problem.scenario)
    result = search(problem, options)
    write_plan(result, options.out)
    print_plan(result.plan)
    print(f"No plan delivers this with fewer than {counted(result.trucks_lower_bound, 'truck')}.")
    if result.proof:
        print(result.proof)
    if hint := second_trip_hint(result.plan, "set trips = 2 and the minutes of reload in the scenario's [[fleet]]"):
        note(hint)
    if options.neighbourhoods:
        print(f"{'Neighbourhood':32}{'tried':>12}{'accepted':>12}{'new best':>12}")
        for tally in result.neighbourhoods:
            print(f"{tally.name:32}{tally.tried:12,}{tally.accepted:12,}{tally.new_best:12,}")
    print(f"{'Stopped after' if result.stopped else 'Searched for'} {result.seconds:.1f} s. Wrote {options.out}.")
    return SOME_UNSERVED if result.plan.unserved else ALL_SERVED


COMMAND = Command("solve", "plan one day's orders and write a plan folder", solve_flags, run_solve)
