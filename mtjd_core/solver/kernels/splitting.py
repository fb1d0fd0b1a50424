"""Whether a bundle rides more cheaply on several trucks than on one."""

from mtjd_core.solver.kernels.jit import kernel
from mtjd_core.solver.kernels.loading import fits, quantity_of, zones_of, zones_with_room
from mtjd_core.solver.kernels.pricing import cheapest_place
from mtjd_core.solver.kernels.records import ALL_ZONES, INFINITY, NONE, Record, Search
from mtjd_core.solver.kernels.tours import is_new_truck


@kernel
def cheapest_split(
    search: Search, bundle: Record, first: int, end: int, limit: float, may_leave_out: bool
) -> tuple[int, int]:
    """The first part of the best split below `limit`: its mask and the stop to follow, or NONE.

    `roomy[first:end]` are the tours with room for some of the bundle but not all. No other tour matters:
    where one part of a split goes to a tour that could take everything, everything may as well go there.
    """
    count = _list_offers(search, bundle, first, end, limit)
    zones, best_mask, best_stop = zones_of(bundle), 0, NONE
    # Leaving quantity out is dearer than any place, in proportion to how much it is.
    whole = quantity_of(bundle, ALL_ZONES)
    out_price = 1e3 * search.instance.cost_ceiling / whole if may_leave_out else INFINITY
    for mask in range(1, zones):
        offer = _best_offer(search, count, mask, NONE, NONE) if mask & zones == mask else NONE
        if offer != NONE:
            price = search.offers[offer].price + _rest_price(search, bundle, count, zones ^ mask, offer, out_price)
            if price < limit:
                limit, best_mask, best_stop = price, mask, search.offers[offer].stop
    return best_mask, best_stop


@kernel
def _list_offers(search: Search, bundle: Record, first: int, end: int, limit: float) -> int:
    """One scan of each tour prices every part that fits in it, since they all share the one detour."""
    count, zones = 0, zones_of(bundle)
    for index in range(first, end):
        tour = search.roomy[index]
        record = search.work.tours[tour]
        roomy_zones = zones & zones_with_room(record, bundle)
        price, stop, _ = cheapest_place(search, bundle.site, quantity_of(bundle, roomy_zones), index, index + 1, limit)
        if stop != NONE:
            offer = search.offers[count]
            offer.price, offer.stop, offer.tour, offer.masks = price, stop, tour, 0
            for mask in range(1, zones):
                if mask & roomy_zones == mask and fits(search.instance.kinds[record.kind], record, bundle, mask):
                    offer.masks |= 1 << mask
            count += 1
    return count


@kernel
def _best_offer(search: Search, count: int, mask: int, taken: int, also_taken: int) -> int:
    best = NONE
    for index in range(count):
        offer = search.offers[index]
        free = (index != taken and index != also_taken) or is_new_truck(search, offer.tour)
        if free and offer.masks >> mask & 1 and (best == NONE or offer.price < search.offers[best].price):
            best = index
    return best


@kernel
def _rest_price(search: Search, bundle: Record, count: int, rest: int, taken: int, out_price: float) -> float:
    """The price of the one or two zones that remain, together or apart."""
    price = _price_of(search, bundle, rest, _best_offer(search, count, rest, taken, NONE), out_price)
    one = rest & -rest
    if one == rest:
        return price
    offer = _best_offer(search, count, one, taken, NONE)
    other = _best_offer(search, count, rest ^ one, taken, offer)
    apart = _price_of(search, bundle, one, offer, out_price) + _price_of(search, bundle, rest ^ one, other, out_price)
    return min(price, apart)


@kernel
def _price_of(search: Search, bundle: Record, mask: int, offer: int, out_price: float) -> float:
    return out_price * quantity_of(bundle, mask) if offer == NONE else float(search.offers[offer].price)
