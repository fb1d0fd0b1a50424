"""The list of places that are worth a closer look."""

from mtjd_core.solver.kernels.records import INFINITY, NONE, SearchState
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def add_place(search: SearchState, count: int, stop: int, price: float) -> int:
    search.places[count].stop, search.places[count].price = stop, price
    return count + 1


@kernel
def lowest_place(search: SearchState, count: int, limit: float, tried: int) -> tuple[int, int, float]:
    """Drop from `places` the one tried and those not below the limit. Returns how many are left, and the lowest."""
    places, left, lowest_stop, lowest = search.places, 0, NONE, INFINITY
    for index in range(count):
        stop, price = places[index].stop, places[index].price
        if price < limit and stop != tried:
            left = add_place(search, left, stop, price)
            if price < lowest:
                lowest_stop, lowest = stop, price
    return left, lowest_stop, lowest
