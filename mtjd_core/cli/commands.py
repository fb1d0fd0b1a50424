"""What the commands for one day do."""

import sys
from argparse import Namespace
from dataclasses import replace

from mtjd_core.cli import arguments
from mtjd_core.cli.shared.command import (
    ALL_SERVED,
    RULE_BROKEN,
    SOME_UNSERVED,
    Command,
    note,
    print_plan,
    warn,
    warn_of_doubts,
)
from mtjd_core.cli.shared.overrides import chosen_scenario
from mtjd_core.cli.shared.reading import read_orders_file, reading_flags
from mtjd_core.files.canonical import days_csv, orders_csv
from mtjd_core.files.checking import check_folder
from mtjd_core.files.disk import write_files
from mtjd_core.files.inputs import completed
from mtjd_core.files.plan_folder import require_room_for_plan, write_plan
from mtjd_core.files.scenario import read_scenario
from mtjd_core.generator import generate_orders
from mtjd_core.model.errors import InputError, counted
from mtjd_core.model.orders import DEPOT_ID, Orders
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario


def run_app(options: Namespace) -> int:
    from mtjd_core.ui.server.launch import launch
    from mtjd_core.ui.state.road_access import offer_roads

    if options.roads is not None:
        offer_roads(options.roads)
    launch(options.host, options.port)
    return 0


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
    if options.neighbourhoods:
        print(f"{'Neighbourhood':32}{'tried':>12}{'accepted':>12}{'new best':>12}")
        for tally in result.neighbourhoods:
            print(f"{tally.name:32}{tally.tried:12,}{tally.accepted:12,}{tally.new_best:12,}")
    print(f"{'Stopped after' if result.stopped else 'Searched for'} {result.seconds:.1f} s. Wrote {options.out}.")
    return SOME_UNSERVED if result.plan.unserved else ALL_SERVED


def run_check(options: Namespace) -> int:
    check = check_folder(options.folder)
    warn_of_doubts(check.plan.problem, own_depot=True)
    if check.edited_trucks:
        note(f"Edited, and so given new times and bulkheads: truck {', '.join(check.edited_trucks)}.")
    if check.written_cost is not None and abs(check.written_cost - check.plan.cost) > 0.01:
        note(f"summary.json gives the cost as {check.written_cost:.2f}, which no longer holds.")
    if check.warning:
        warn(check.warning)
    print_plan(check.plan)
    if broken := check.plan.broken_rules:
        print(f"{counted(len(broken), 'rule')} broken:", *broken, sep="\n  ")
        return RULE_BROKEN
    print("No rule is broken.")
    return SOME_UNSERVED if check.plan.unserved else ALL_SERVED


def run_import(options: Namespace) -> int:
    order_file = read_orders_file(options.orders, options)
    orders = order_file.day(options.day)
    if options.scenario:
        scenario = read_scenario(options.scenario)
        _try_together(orders, scenario)
        orders = completed(orders, scenario)
    if order_file.travel:
        warn("Canonical orders have no room for the file's own distances. `mtjd solve` writes both to its folder.")
    sys.stdout.write(orders_csv(orders))
    sys.stdout.flush()
    return 0


def _try_together(orders: Orders, scenario: Scenario) -> None:
    """What would stop a plan does not stop an import, and no roads are measured for one."""
    matrices = [matrix for matrix in (scenario.travel.distances, scenario.travel.durations) if matrix]
    if not (depot := orders.depot or scenario.depot):
        return
    try:
        warn_of_doubts(Problem(orders, replace(scenario, travel=replace(scenario.travel, roads=None))))
    except InputError as error:
        warn(str(error))
    if depot.name and any(DEPOT_ID not in matrix.index for matrix in matrices):
        note(f"Canonical orders call the depot 'depot', not {depot.name!r}, and so must a matrix used with them.")


def run_generate(options: Namespace) -> int:
    settings = ("seed", "placement", "city", "windows", "mix", "variation", "days")
    days = generate_orders(options.customers, **{name: getattr(options, name) for name in settings})
    write_files(options.out.parent, {options.out.name: days_csv(days)})
    print(f"Wrote {counted(len(days), 'day')} of {counted(options.customers, 'customer')} to {options.out}.")
    return 0


def run_experiments(options: Namespace) -> int:
    from mtjd_core.cli.experimenting import experiment

    print(experiment(options))
    return 0


COMMANDS = (
    Command("app", "open the planner in the browser", arguments.app_flags, run_app),
    Command("solve", "plan one day's orders and write a plan folder", arguments.solve_flags, run_solve),
    Command("check", "cost a plan folder again and list the rules that it breaks", arguments.check_flags, run_check),
    Command("import", "print an orders file in canonical form", reading_flags, run_import),
    Command("generate", "make up orders", arguments.generate_flags, run_generate),
    Command("experiments", "repeat the paper's three experiments", arguments.experiments_flags, run_experiments),
)
