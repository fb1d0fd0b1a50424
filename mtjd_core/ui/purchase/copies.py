"""Further types of truck that are one of the planner's with another body."""

from copy import deepcopy
from dataclasses import replace

from mtjd_core.model.layout import Doors, layout_ranges
from mtjd_core.model.zones import NO_LOAD, ZONES
from mtjd_core.ui.state.forms import DOORS, RANGES, DoorsForm, TruckForm
from mtjd_core.ui.state.workspace import Workspace


def missing_copies(workspace: Workspace, truck: TruckForm) -> dict[str, str]:
    """The name of each single-temperature copy that could be added, by its zone."""
    if sum(high > 0 for _, high in layout_ranges(truck.build().layout, NO_LOAD).spans) == 1:
        return {}
    days = [day.orders for day in workspace.book.days.values()]
    days += [orders for file in workspace.drafts.more_files.values() for orders in file.days.values()]
    ordered = (zone for index, zone in enumerate(ZONES) if any(orders.demand[index] for orders in days))
    taken = {each.name for each in workspace.form.fleet}
    return {zone: name for zone in ordered if (name := f"{truck.name} ({zone} only)") not in taken}


def add_single_temperature(workspace: Workspace, truck: TruckForm) -> None:
    for zone, name in missing_copies(workspace, truck).items():
        copy = replace(deepcopy(truck), name=name, owned=None, choice=RANGES)
        copy.ranges = {each: (1.0, 1.0) if each == zone else (0.0, 0.0) for each in ZONES}
        if zone == "ambient":
            copy.fridge_litres_per_hour = None
        workspace.add_copy(truck, copy)


def give_doors(workspace: Workspace, truck: TruckForm, doors: Doors) -> TruckForm:
    """Returns the type that has them. Trucks that are owned today keep theirs, so a copy gets the new ones."""
    if truck.owned:
        fleet, name = workspace.form.fleet, f"{truck.name} (new doors)"
        earlier = next((each for each in fleet if each.name == name), None)
        if truck.build().layout == doors:
            if earlier and not earlier.owned:
                workspace.remove_truck_type(fleet.index(earlier))
            return truck
        if not earlier:
            workspace.add_copy(truck, earlier := replace(deepcopy(truck), name=name, owned=None))
        return give_doors(workspace, earlier, doors)
    truck.choice, truck.doors = DOORS, DoorsForm.of(doors)
    return truck
