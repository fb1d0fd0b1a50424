"""The order in which the default search first places the bundles."""

from collections import defaultdict
from collections.abc import Sequence

from mtjd_core.solver.kernels.records import DEPOT, Instance
from mtjd_core.solver.problem.workload import SiteLoad


def in_truckloads(instance: Instance, bundles: Sequence[SiteLoad]) -> list[SiteLoad]:
    """The farthest customer, then its neighbours up to a truckload, and so on inwards.

    By distance alone, each truck would be filled from a ring around the depot.
    """
    unassigned = defaultdict(list)
    for bundle in bundles:
        unassigned[bundle[0]].append(bundle)
    capacity, ordered = instance.truck_types["capacity"].max(), []
    for farthest in sorted(unassigned, key=lambda site: -instance.distance[DEPOT, site]):
        quantity = 0.0
        for site in instance.nearest[farthest].tolist() if farthest in unassigned else ():
            taken = unassigned.pop(site, [])
            ordered += taken
            if (quantity := quantity + sum(sum(load) for _, load in taken)) >= capacity:
                break
    return ordered
