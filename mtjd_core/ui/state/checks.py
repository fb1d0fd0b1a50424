"""What a workspace's orders and settings say of a search: whether it can start, and whether it still holds."""

from mtjd_core.model.errors import InputError, counted
from mtjd_core.model.load_rules import LoadRules
from mtjd_core.solver.options import SolveOptions
from mtjd_core.solver.problem.bounds import trucks_to_hold
from mtjd_core.solver.problem.deliveries import deliveries
from mtjd_core.travel.roads import road_warnings
from mtjd_core.ui.state.runs import Run
from mtjd_core.ui.state.workspace import Workspace


def obstacle(workspace: Workspace) -> str | None:
    """What stands between the planner and a plan."""
    try:
        problem = workspace.problem()
        if problem.scenario.cut_oversize:
            deliveries(problem)  # which refuses to cut too many parts
    except InputError as error:
        return str(error)
    return None


def oversize_warning(workspace: Workspace) -> str | None:
    """Often the sign of a capacity in another unit than the orders. Ask only where there is no obstacle."""
    count = sum(any(delivery.too_large) for delivery in deliveries(workspace.problem()).values())
    return f"The orders of {counted(count, 'customer')} are too large for every truck." if count else None


def warnings(workspace: Workspace) -> list[str]:
    """What to check before solving. Ask only where there is no obstacle."""
    return [*filter(None, [oversize_warning(workspace)]), *road_warnings(workspace.problem().scenario.travel)]


def fewest_trucks(workspace: Workspace) -> int | None:
    """None where the fleet is too small. Raises an InputError where its settings are wrong."""
    goods = (customer.goods for customer in workspace.orders.customers)
    return trucks_to_hold(goods, LoadRules(workspace.form.build(None), workspace.orders.demand))


def search_obstacle(workspace: Workspace) -> str | None:
    """Why the chosen algorithm cannot take this problem. Ask only where there is no other obstacle."""
    search = workspace.search
    try:
        SolveOptions(search.algorithm, search.seconds, None, search.seed, search.threads).check(workspace.problem())
    except InputError as error:
        return str(error)
    return None


def is_stale(workspace: Workspace, run: Run) -> bool:
    try:
        problem = workspace.problem()
    except InputError:
        return True
    return (run.orders, run.scenario) != (problem.orders, problem.scenario)
