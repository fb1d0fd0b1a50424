"""What looks wrong in a workspace's places and matrices, and the changes that put it right."""

from mtjd_core.model.errors import InputError
from mtjd_core.travel.plausibility import Doubt, find_doubts, weight_doubt
from mtjd_core.ui.state.workspace import Workspace


def doubts_of(workspace: Workspace, own_depot: bool = True) -> list[Doubt]:
    """Waits for any roads. There are none while something stands in the way of a problem."""
    try:
        problem, depots = workspace.problem(), None
        if workspace.book.date in workspace.book.depots:  # the problem has the orders' depot as its scenario's
            unused = workspace.scenario_depots.get(workspace.orders.geographic)
            depots = problem.depot, unused.build() if unused else None
    except InputError:
        return []
    return find_doubts(problem, own_depot, depots)


def is_of_weights(workspace: Workspace, doubt: Doubt) -> bool:
    """Ask only about one of `doubts_of`."""
    return doubt == weight_doubt(workspace.orders, workspace.scenario())


def swap_coordinates(workspace: Workspace, but_depot: bool) -> None:
    """Read the orders' file again with the two columns exchanged. Ask only where they came from a file."""
    upload = workspace.book.source
    assert upload and upload.read
    if but_depot:
        ids = {customer.id for orders in upload.read.days.values() for customer in orders.customers}
        workspace.load_upload(upload.again(swap=tuple(ids ^ {*upload.options.swap})))
    else:
        workspace.load_upload(upload.again(swap_all=not upload.options.swap_all))


def reread_matrices(workspace: Workspace, doubt: Doubt) -> None:
    """As the doubt suggests."""
    travel = workspace.form.travel
    if doubt.exchange_matrices:
        workspace.form.change_travel(distances=travel.durations, durations=travel.distances)
    workspace.form.change_travel(**doubt.units)
    workspace.revision += 1
