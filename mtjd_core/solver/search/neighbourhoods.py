"""What each neighbourhood is called, and how often it is drawn."""

from mtjd_core.model.result import Tally
from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.moves import neighbourhoods as moves
from mtjd_core.solver.kernels.paper import moves as paper
from mtjd_core.solver.kernels.records import Instance, Records

NAMES = {
    paper.SHIFT_CUSTOMER: "N1 shift a customer",
    paper.SHIFT_PART_OF_CUSTOMER: "N2 shift part of a customer",
    paper.SHIFT_COMPARTMENT: "N3 shift a compartment",
    paper.SHIFT_PART_OF_COMPARTMENT: "N4 shift part of a compartment",
    paper.SWAP_CUSTOMERS: "N5 swap customers",
    paper.SWAP_PARTS_OF_CUSTOMERS: "N6 swap parts of customers",
    paper.SWAP_COMPARTMENTS: "N7 swap compartments",
    paper.SWAP_PARTS_OF_COMPARTMENTS: "N8 swap parts of compartments",
    paper.SPLIT_CUSTOMER: "N9 split a customer",
    paper.SPLIT_COMPARTMENT: "N10 split a compartment",
    moves.STRINGS: "Strings of stops",
    moves.ZONE_STRINGS: "Strings of some zones",
    moves.CUSTOMERS: "Nearby customers",
    moves.WHOLE_TRIP: "A whole tour",
    moves.TAILS: "Exchange tails",
    moves.NEW_TRUCK: "Open a truck",
    moves.CHANGE_TYPE: "Change a truck's type",
    moves.SCRAMBLE: "Scramble",
    moves.CROSS: "Cross two tours",
    moves.RECUT: "Cut an order anew",
    moves.TRIPS: "Exchange trips",
    moves.NEW_TRIP: "Open a trip",
    moves.REVERSE: "Reverse a trip",
}
_NEED_SPLITTING = moves.ZONE_STRINGS, paper.SHIFT_PART_OF_CUSTOMER, paper.SWAP_PARTS_OF_CUSTOMERS, paper.SPLIT_CUSTOMER


def neighbourhood_weights(instance: Instance) -> list[float]:
    given = parameters.NEIGHBOURHOOD_WEIGHTS
    weights = [max(parameters.LEAST_WEIGHT, given[NAMES[index]]) for index in range(moves.NEIGHBOURHOOD_COUNT)]
    if len(instance.customers) < 2:
        weights[moves.CROSS] = 0.0
    weights[moves.SCRAMBLE] += parameters.TINY_DAY_SCRAMBLING * min(
        1.0, (parameters.TINY_DAY / len(instance.customers)) ** 2
    )
    if (instance.sites["end_stop"] - instance.sites["first_stop"]).max() == 1:
        for neighbourhood in _NEED_SPLITTING:
            weights[neighbourhood] = 0.0
    if len(instance.truck_types) == 1:
        weights[moves.CHANGE_TYPE] = 0.0
    if not len(instance.cut_sites):
        weights[moves.RECUT] = 0.0
    if not instance.reloads:
        weights[moves.TRIPS] = weights[moves.NEW_TRIP] = 0.0
    if instance.windowed:
        weights[moves.REVERSE] = 0.0
    return weights


def named_tallies(tallies: Records) -> tuple[Tally, ...]:
    """Of the neighbourhoods that the search could draw."""
    return tuple(
        Tally(NAMES[index], int(row.tried), int(row.accepted), int(row.best))
        for index, row in enumerate(tallies)
        if row.weight
    )
