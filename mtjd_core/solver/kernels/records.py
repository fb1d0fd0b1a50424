"""The arrays that the kernels work on.

A stop is one trip's call at one customer, with whichever zones it brings. A trip is a linked list of stops between
two depot stops of its own, and a tour is a linked list of trips. A bundle is some of a customer's orders that are on
no truck: it is unassigned while an iteration has it in hand, and unserved if the plan leaves it so.
"""

from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

Record = Any
Records = NDArray[Any]
Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
# A place's price, the stop to follow or join (or NONE), and that trip's timing cost with the change.
Choice = tuple[float, int, float]

DEPOT = 0
NONE = -1
ZONE_COUNT = 3
ALL_ZONES = 0b111
SORT_KEYS = 7
LABELS_KEPT = 32
DELAY_STATES = 8
INFINITY = float("inf")
# Half of what the evaluator allows, or less, so that it accepts whatever the kernels do.
TIME_SLACK = 1e-7
SHARE_SLACK = 2e-10


def _record(whole: str = "", real: str = "", **array_lengths: int) -> np.dtype[Any]:
    fields: list[Any] = [(name, np.int64) for name in whole.split()]
    fields += [(name, np.float64) for name in real.split()]
    fields += [(name, np.float64, (length,)) for name, length in array_lengths.items()]
    return np.dtype(fields, align=True)


def records(count: int, dtype: np.dtype[Any]) -> Records:
    """Zeroed records whose fields read as attributes, in Python as in the kernels."""
    return np.zeros(count, np.dtype((np.record, dtype)))


# A site owns the stops from first_stop up to end_stop, one for each truck that might call there.
# opens..closes is hard; wanted_from..wanted_until costs nothing; outside outer_from..outer_until
# paper mode charges its flat rate. Its goods leave the depot no earlier than release.
SITE = _record(
    whole="first_stop end_stop may_split",
    real="opens closes service wanted_from wanted_until outer_from outer_until release",
    unit_weight=ZONE_COUNT,
)
# A truck type. low, high and slot are quantities, not shares; a slot of 0 lets bulkheads slide freely.
TRUCK_TYPE = _record(
    whole="count trips shares_room",
    real="capacity slot fixed_cost distance_cost minute_cost max_duration reload payload break_after break_minutes",
    low=ZONE_COUNT,
    high=ZONE_COUNT,
)
# ready is the earliest departure, and latest the latest start that keeps the rest of the tour on time.
# They are infinite where that part of the tour cannot be driven. leg and drive lead to the next stop.
# elapsed is the trip's driving and service up to this stop's departure.
STOP = _record(whole="site next previous trip", real="ready latest leg drive elapsed", load=ZONE_COUNT)
TRIP = _record(
    # A new stop costs base_price and its detour. earlier and later are its neighbours in its tour, or NONE.
    whole="truck_type calls legal earlier later first is_barred"
    # A tour's figures stand in its first trip alone. Where is_bound, its cost is not complete yet.
    " trip_count tour_calls is_bound",
    # It leaves after offset minutes of the tour's work, from release to leaves_until, and is back from back_from.
    real="base_price distance_cost trip_distance trip_minutes weight overload offset release leaves_until back_from"
    # The tour's. busy is its minutes of work, and timing the cost of its penalties, paid waiting and breaks.
    # Its overtime is the minutes by which it is longer than its truck's longest day.
    " distance busy back_at leaves_by overtime timing cost",
    room=ZONE_COUNT,  # how much more of one zone alone would fit
    load=ZONE_COUNT,
)
# Unless they are NONE, a bundle must not go back to the trip origin, and must go to the trip target.
BUNDLE = _record(whole="site origin target", real="rank", load=ZONE_COUNT)
# No trip at or past end_trip has ever been used. overload adds up every trip's `charged_overload`.
TOTALS = _record(whole="trucks trips unserved_count end_trip overloaded_trips", real="cost unserved_quantity overload")
# A place after which a bundle could go, or the stop that it could join.
PLACE = _record(whole="stop", real="price")
# The same for a part of a bundle, with a price for each mask.
OFFER = _record(whole="stop is_new_truck", prices=ALL_ZONES)
STOP_RANGE = _record(whole="first_stop end_stop")
# A point of one tour's timetable, after so many minutes of work. pause is the minutes of break on the way to it.
CALL = _record(whole="site", real="offset opens service quantity pause")
# What the breaks need of a call: its latest start, the earliest return by it and later ones, and the choice on trial.
REST = _record(whole="breaks is_delayed", real="latest back_from time", slopes=DELAY_STATES, came_from=DELAY_STATES)
LABEL = _record(real="earliest worked busy rested_by leaves_by")
BEND = _record(real="at slope")
MARKS = _record(whole="touched stale unsaved unsearched seen visit")
TALLY = _record(whole="tried accepted best", real="weight")
# The trips with room for only a part of the bundle in hand are candidates[parts_start:].
STATUS = _record(
    whole="unassigned_count touched_count unsaved_count gap_count stamp sweep truck_limit neighbourhood"
    " parts_start zones_in_parts tours_to_exchange",
    real="temperature cooling unserved_price absence_step"
    # A trip may carry up to overload_limit too much. After each iteration the price of that is multiplied by
    # overload_rise, or by overload_fall if the plan has none. legal_fleet_cost is that of the last such plan.
    " overload_limit overload_price overload_rise overload_fall legal_fleet_cost"
    # A tour may be up to overtime_limit too long. Each such minute counts as an overload of minute_load.
    " overtime_limit minute_load",
)
# Each is the setting of the same name in solver/parameters.py.
TUNABLES = _record(
    whole="first_ring sweep_width sweep_pace most_recalled near_ranks tail_partners_tried cuts_tried partner_ranks"
    " longest_stretch rejoining_ranks centres_tried partner_reach partners_tried neighbour_draws"
    " trip_partners_tried trips_scanned break_choices_tried upgrades_tried",
    real="blink_rate far_look_rate quantity_noise few_removed split_string_rate sparing_end_rate customer_removal_rate"
    " unserved_centre_rate dealing_rate scramble_switch_rate scramble_split_rate recut_scale"
    " overtime_centre_rate reordering_rate scramble_trip_rate",
    sort_bounds=SORT_KEYS,
)


class HasRandom(Protocol):
    @property
    def random(self) -> NDArray[np.uint64]: ...


class Instance(NamedTuple):
    """The problem. It never changes, and all threads share it."""

    sites: Records
    truck_types: Records
    admits: NDArray[np.bool_]  # for each site, each type
    distance: Floats
    distance_to: Floats  # transposed, so that the legs into one site lie together
    duration: Floats
    duration_to: Floats
    pace: float  # minutes for each unit of `duration`
    nearest: Integers  # for each site, itself and then the customers nearest to it
    predecessors: Integers  # the few that best come just before each site, by distance and windows
    successors: Integers
    rings: Floats  # the least cost of driving to or from those of each rank
    customers: Integers  # the sites that have something to deliver
    cut_sites: Integers  # those with an order in several parts
    cut_step: float  # what the sizes of parts change by
    ruin_size: float  # about how many stops an iteration unassigns
    first_depot_stop: int
    timed: bool  # a window, a limit on hours or a missing road can forbid a position
    windowed: bool  # and it is not only the length of the tour that can
    large: bool  # a customer is first tried only beside its neighbours
    restricted: bool  # by payloads, or by the types that customers admit
    reloads: bool  # some truck may make several trips
    working_day: bool  # either of those, or goods that are ready late, or breaks
    keeps_spans: bool  # each tour's earliest return and latest leaving are kept, which give its hours
    penalised: bool  # a start can be early or late at a price
    priced_timing: bool  # for that or for breaks, a tour's timetable has to be worked out to know its cost
    never_waits: bool  # paper mode
    cost_only_grows: bool  # adding a stop never makes a plan cheaper, or on a large day's roads hardly ever
    early_rate: float
    late_rate: float
    reject_rate: float
    last_opening: float  # no truck gains by leaving later
    truck_price: float  # added to each truck's cost when the objective is the fewest trucks
    cost_ceiling: float  # more than any sensible plan costs


class Routes(NamedTuple):
    """One plan. Its first trips, one of each truck type, stay empty: they stand for a new truck."""

    stops: Records
    trips: Records
    unserved: Records  # bundles
    used: Integers  # trucks of each type
    totals: Records


class SearchState(NamedTuple):
    """One annealer's arrays. An iteration changes `work`, and then copies it to or from `kept`."""

    instance: Instance
    tunables: Record
    work: Routes
    kept: Routes
    best: Routes
    donor: Routes  # another annealer's plan, which is only read
    status: Records
    random: NDArray[np.uint64]
    tallies: Records  # one for each neighbourhood
    type_limits: Integers  # how many trucks of each type this annealer may use
    absence_prices: Floats  # for each site, an extra price on being unserved, which grows for as long as it is
    surcharges: Floats  # for each tour's first trip, a factor on its overtime, which grows for as long as it has any
    unassigned: Records  # bundles waiting to go back in
    marks: Records  # for each trip
    touched: Integers  # the undo log: trips in which `work` differs from `kept`
    unsaved: Integers  # trips in which `kept` differs from `best`
    in_use: Records  # for each site, a range that holds those of its stops that are on trips
    gaps: Integers  # stops whose legs this iteration has changed
    listed: Integers  # the rest is scratch space
    spots: Integers
    candidates: Records
    places: Records
    offers: Records
    openings: Integers  # for each type, where the cheapest new trip would go
    calls: Records
    bends: Records
    rests: Records
    labels: Records
    path: Records  # a label for each call
