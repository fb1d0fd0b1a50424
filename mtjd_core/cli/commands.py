"""What each command does. Results go to standard output, and notes to standard error."""

import sys
from argparse import Namespace
from dataclasses import replace

from mtjd_core.files.canonical import days_csv, orders_csv
from mtjd_core.files.checking import check_folder
from mtjd_core.files.disk import read_file, write_files
from mtjd_core.files.inputs import completed, plain_scenario
from mtjd_core.files.orders import OrderFile, OrderFileError, ReadOptions, read_order_file
from mtjd_core.files.plan_folder import require_room_for_plan, write_plan
from mtjd_core.files.scenario import read_scenario
from mtjd_core.generator import generate_orders
from mtjd_core.model.errors import InputError, counted, figure
from mtjd_core.model.plan import Plan
from mtjd_core.model.problem import Problem
from mtjd_core.model.scenario import Scenario

ALL_SERVED, RULE_BROKEN, BAD_INPUT, SOME_UNSERVED = range(4)
UNSERVED_SHOWN = 10


def run_app(options: Namespace) -> int:
    from mtjd_core.ui.launch import launch

    launch(options.host, options.port)
    return 0


def run_solve(options: Namespace) -> int:
    from mtjd_core.cli.searching import search

    order_file = _read_orders(options)
    problem = Problem(order_file.day(options.day), _scenario(options, order_file))
    require_room_for_plan(options.out, problem.scenario)
    result = search(problem, options)
    write_plan(result, options.out)
    _print_plan(result.plan)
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
    if check.edited_trucks:
        _note(f"Edited, and so given new times and bulkheads: truck {', '.join(check.edited_trucks)}.")
    if check.written_cost is not None and abs(check.written_cost - check.plan.cost) > 0.01:
        _note(f"summary.json gives the cost as {check.written_cost:.2f}, which no longer holds.")
    _print_plan(check.plan)
    if broken := check.plan.broken_rules:
        print(f"{counted(len(broken), 'rule')} broken:", *broken, sep="\n  ")
        return RULE_BROKEN
    print("No rule is broken.")
    return SOME_UNSERVED if check.plan.unserved else ALL_SERVED


def run_import(options: Namespace) -> int:
    orders = _read_orders(options).day(options.day)
    if options.scenario:
        orders = completed(orders, read_scenario(options.scenario))
    sys.stdout.write(orders_csv(orders))
    sys.stdout.flush()
    return 0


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


COMMANDS = {
    "app": run_app,
    "solve": run_solve,
    "check": run_check,
    "import": run_import,
    "generate": run_generate,
    "experiments": run_experiments,
}


def _read_orders(options: Namespace) -> OrderFile:
    settings = ("mix", "customers", "sheet", "encoding", "decimal", "date_order")
    reading = ReadOptions(columns=dict(options.column), **{name: getattr(options, name) for name in settings})
    try:
        order_file = read_order_file(read_file(options.orders), options.orders.name, reading)
    except OrderFileError as error:
        lines = [str(error)]
        for question in error.questions:
            flag = f"--{question.option.replace('_', '-')}"
            lines += [f"Add {flag} '{answer}' for: {meaning}" for answer, meaning in question.answers.items()]
        raise InputError("\n".join(lines)) from None
    for note in order_file.notes:
        _note(note)
    for warning in order_file.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    return order_file


def _scenario(options: Namespace, order_file: OrderFile) -> Scenario:
    capacity = order_file.capacity if options.capacity is None else options.capacity
    if options.scenario:
        scenario = read_scenario(options.scenario)
    elif capacity is not None:
        scenario = plain_scenario(capacity)
    else:
        raise InputError(f"{options.orders.name} does not say what a truck holds. Give --scenario or --capacity.")
    if scenario.depot and order_file.day(options.day).depot:
        _note("The depot is that of the orders file, and the scenario's is not used.")
    changes = {name: value for name in ("capacity", "layout") if (value := getattr(options, name)) is not None}
    fleet = tuple(replace(truck, **changes) for truck in scenario.fleet)
    return replace(scenario, fleet=fleet, split=scenario.split if options.split is None else options.split)


def _print_plan(plan: Plan) -> None:
    print(f"Cost {plan.cost:.2f} with {counted(len(plan.trucks), 'truck')}, over a distance of {plan.distance:.2f}.")
    print(
        f"  fixed {plan.fixed_cost:.2f}, distance {plan.distance_cost:.2f}, "
        f"hours {plan.time_cost:.2f}, windows {plan.penalty_cost:.2f}"
    )
    if plan.unserved:
        print(f"{counted(len(plan.unserved), 'order')} unserved, {figure(plan.unserved_quantity)} in all:")
    for order in plan.unserved[:UNSERVED_SHOWN]:
        print(f"  {order.customer}, {figure(order.quantity)} {order.zone}. {order.reason}")
    if len(plan.unserved) > UNSERVED_SHOWN:
        print("  The rest are in unserved.csv.")


def _note(text: str) -> None:
    print(f"Note: {text}", file=sys.stderr)
