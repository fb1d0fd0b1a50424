"""Some of a customer's orders, with all that decides which trucks can take them."""

from dataclasses import dataclass

from mtjd_core.model.zones import NO_LOAD, Load, as_load, zone_load


@dataclass(frozen=True)
class Goods:
    """`load` is the room that they take. `truck_types` are those that may bring them, and none means all."""

    load: Load
    weights: Load = NO_LOAD
    truck_types: tuple[str, ...] = ()

    @property
    def unit_weights(self) -> Load:
        """Of one unit of quantity in each zone."""
        return as_load(weight / whole if whole else 0.0 for weight, whole in zip(self.weights, self.load, strict=True))

    @property
    def weight(self) -> float:
        return sum(weight for weight, quantity in zip(self.weights, self.load, strict=True) if quantity)

    def weight_of(self, load: Load) -> float:
        return self.part(load).weight if any(self.weights) else 0.0

    def part(self, load: Load) -> "Goods":
        """A part weighs its share of each order."""
        if load == self.load:
            return self
        if not any(self.weights):
            return Goods(load, NO_LOAD, self.truck_types)
        orders = zip(self.weights, load, self.load, strict=True)
        weights = as_load(weight * (quantity / whole) if whole else 0.0 for weight, quantity, whole in orders)
        return Goods(load, weights, self.truck_types)

    def order(self, zone: int) -> "Goods":
        return self.part(zone_load(zone, self.load[zone]))

    def admits(self, truck_type: str) -> bool:
        return not self.truck_types or truck_type in self.truck_types
