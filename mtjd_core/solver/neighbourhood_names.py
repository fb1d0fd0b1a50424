"""What each neighbourhood is called in reports."""

from mtjd_core.model.result import Tally
from mtjd_core.solver.kernels import neighbourhoods, paper_moves
from mtjd_core.solver.kernels.records import Records

NAMES = {
    paper_moves.SHIFT_CUSTOMER: "N1 shift a customer",
    paper_moves.SHIFT_PART_OF_CUSTOMER: "N2 shift part of a customer",
    paper_moves.SHIFT_COMPARTMENT: "N3 shift a compartment",
    paper_moves.SHIFT_PART_OF_COMPARTMENT: "N4 shift part of a compartment",
    paper_moves.SWAP_CUSTOMERS: "N5 swap customers",
    paper_moves.SWAP_PARTS_OF_CUSTOMERS: "N6 swap parts of customers",
    paper_moves.SWAP_COMPARTMENTS: "N7 swap compartments",
    paper_moves.SWAP_PARTS_OF_COMPARTMENTS: "N8 swap parts of compartments",
    paper_moves.SPLIT_CUSTOMER: "N9 split a customer",
    paper_moves.SPLIT_COMPARTMENT: "N10 split a compartment",
    neighbourhoods.STRINGS: "Strings of stops",
    neighbourhoods.ZONE_STRINGS: "Strings of some zones",
    neighbourhoods.CUSTOMERS: "Nearby customers",
    neighbourhoods.TOUR: "A whole tour",
    neighbourhoods.TAILS: "Exchange tails",
    neighbourhoods.NEW_TRUCK: "Open a truck",
    neighbourhoods.TRUCK_TYPE: "Change a truck's type",
    neighbourhoods.SCRAMBLE: "Scramble",
    neighbourhoods.CROSS: "Cross two tours",
    neighbourhoods.RECUT: "Cut an order anew",
}


def named_tallies(tallies: Records) -> tuple[Tally, ...]:
    """Of the neighbourhoods that the search could draw."""
    return tuple(
        Tally(NAMES[index], int(row.tried), int(row.accepted), int(row.best))
        for index, row in enumerate(tallies)
        if row.weight
    )
