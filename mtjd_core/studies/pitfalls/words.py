"""A cause of unserved orders, told once for all the days and variants that it touches."""

from collections.abc import Collection, Sequence
from itertools import combinations

from mtjd_core.model.errors import counted
from mtjd_core.solver.problem.reasons import Cause
from mtjd_core.studies.sweep import level_words
from mtjd_core.studies.variant import OWN, Variant

_MOST_NAMED = 7

# What follows "... would stay unserved", and what to do where no one setting mends it.
CAUSES = {
    Cause.NO_TRUCK: (
        "the fleet has no truck of a type that may bring them",
        "Raise count under [[fleet]] in the scenario, or admit another type in the orders' truck_types.",
    ),
    Cause.NO_COMPARTMENT: (
        "no truck that may call there has a compartment for them",
        "Give a type that compartment, with layout under [[fleet]] in the scenario.",
    ),
    Cause.TOO_LARGE: (
        "they are too large for every truck",
        "Check that capacity under [[fleet]] in the scenario is in the unit of the orders.",
    ),
    Cause.TOO_HEAVY: (
        "they are too heavy for every truck",
        "Check that payload under [[fleet]] in the scenario is in the unit of the weights.",
    ),
    Cause.NO_ROAD: (
        "no road leads there and back",
        "Check their coordinates, and the matrices or roads under [travel] in the scenario.",
    ),
    Cause.NOT_READY: (
        "their goods are not ready in time",
        "Have them ready earlier, in the orders' column ready, or allow a later delivery.",
    ),
    Cause.WINDOW: (
        "no truck can be there before the window ends",
        "Widen the windows in the orders' window_end and latest, or open the depot earlier.",
    ),
    Cause.CLOSING: (
        "no truck can be back before the depot closes",
        "Close the depot later: window_end in its row of the orders, or else closes under [depot] in the scenario.",
    ),
    Cause.LONGEST_DAY: (
        "the round trip is longer than a truck may be out",
        "Check their coordinates, and max_duration under [[fleet]] in the scenario.",
    ),
    Cause.LONG_STOP: (
        "unloading takes longer than a driver may work without a break",
        "Shorten service, or raise break_after under [[fleet]] in the scenario.",
    ),
}


def days_words(touched: Collection[str], days: Collection[str]) -> str:
    """With a space before it, or empty for a study of one day."""
    if len(days) == 1:
        return ""
    if len(touched) == 1:
        return f" on {next(iter(touched))}"
    return " on every day" if len(touched) == len(days) else f" on {len(touched):,} of the {len(days):,} days"


def variants_words(touched: Collection[Variant], variants: Sequence[Variant]) -> str:
    """A sentence with a space before it, or nothing where all the variants are touched."""
    hit = [variant for variant in variants if variant in touched]
    if len(hit) == len(variants):
        return ""
    return f" That is {_which(hit, variants)}, so not all the choices could be compared on cost."


def _which(hit: Sequence[Variant], variants: Sequence[Variant]) -> str:
    """By the fewest of layout, splitting and level that tell these from the others."""
    traits = {variant: _traits(variant) for variant in variants}
    for told in (told for size in (1, 2, 3) for told in combinations(range(3), size)):
        names = {variant: " ".join(filter(None, (traits[variant][trait] for trait in told))) for variant in variants}
        ours = dict.fromkeys(names[variant] for variant in hit)
        if sum(name in ours for name in names.values()) == len(hit) and len(ours) <= _MOST_NAMED:
            *first, last = ours
            return " and ".join(filter(None, [", ".join(first), last]))
    return f"in {len(hit):,} of the {counted(len(variants), 'choice')}"


def _traits(variant: Variant) -> tuple[str, str, str]:
    layout = variant.name_parts[0]
    return (
        "with your own layout" if layout == OWN else f"with layout {layout}",
        "when customers may be split" if variant.split else "without splitting",
        f"at {level_words(variant.sweep, variant.level)}" if variant.sweep else "",
    )
