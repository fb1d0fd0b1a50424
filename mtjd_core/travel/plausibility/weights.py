"""Weights limit nothing without a payload, and nor does a payload without weights."""

from mtjd_core.model.orders import Orders
from mtjd_core.model.scenario import Scenario
from mtjd_core.travel.plausibility.doubt import Doubt


def weight_doubt(orders: Orders, scenario: Scenario) -> Doubt | None:
    has_weights = any(any(customer.weights) for customer in orders.customers)
    has_payload = any(truck.payload for truck in scenario.fleet)
    if has_weights and not has_payload:
        return Doubt(
            "The orders have weights, but no truck has a payload, so a load may weigh anything.",
            "Set payload under [[fleet]] in the scenario.",
            of_weights=True,
        )
    if has_payload and not has_weights and any(orders.demand):
        return Doubt(
            "The fleet has a payload, but the orders have no weights, so it limits nothing.",
            "Add a column of weights to the orders, or map one with --column 'HEADER=weight'.",
            of_weights=True,
        )
    return None
