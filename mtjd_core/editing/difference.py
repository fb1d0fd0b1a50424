"""How one plan differs from an earlier one of the same orders, in words."""

from mtjd_core.model.errors import counted, figure
from mtjd_core.model.evaluate import QUANTITY_TOLERANCE
from mtjd_core.model.plan import Plan


def difference_words(before: Plan, after: Plan) -> str:
    """A lower cost is called a saving only where the plan is legal and delivers no less."""
    change, more_served = after.cost - before.cost, before.unserved_quantity - after.unserved_quantity
    money = after.problem.scenario.units.money
    span = f"from {money(before.cost)} to {money(after.cost)}"
    amount = money(abs(change)) + (f" ({abs(change) / before.cost:.1%})" if before.cost else "")
    if abs(change) < 0.005:
        cost = f"The cost stays at {money(after.cost)}"
    elif change < 0 and more_served > -QUANTITY_TOLERANCE and not after.broken_rules:
        cost = f"It saves {amount}, {span}"
    else:
        cost = f"The cost {'rises' if change > 0 else 'falls'} by {amount}, {span}"
    if len(after.trucks) != len(before.trucks):
        cost += f", with {counted(len(after.trucks), 'truck')} in place of {len(before.trucks):,}"
    sentences = [f"{cost}."]
    trips_then, trips_now = (sum(len(truck.trips) for truck in plan.trucks) for plan in (before, after))
    if trips_now != trips_then and (trips_now > len(after.trucks) or trips_then > len(before.trucks)):
        sentences.append(f"It has {counted(trips_now, 'trip')} in place of {trips_then:,}.")
    if abs(more_served) > QUANTITY_TOLERANCE:
        quantity = after.problem.scenario.units.quantity(figure(abs(more_served)))
        sentences.append(f"It delivers {quantity} {'more' if more_served > 0 else 'less'}.")
    if len(before.broken_rules) != len(after.broken_rules):
        now, then = (len(plan.broken_rules) or "none" for plan in (after, before))
        sentences.append(f"Broken rules: {then} before, {now} now.")
    return " ".join(sentences)
