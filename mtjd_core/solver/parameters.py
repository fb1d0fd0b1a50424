"""Every tunable of the search. The kernels get theirs as data, so changing one compiles nothing."""

# ---- Cooling

# Temperatures, as multiples of the mean cost of driving to one of the ten nearest customers.
HOT, COLD = 2.0, 0.05
# So far through the cooling, the price of unserved quantity is at its highest.
UNSERVED_PRICE_PEAKS = 0.8
# So far through the cooling, the search goes back to its best plan if it has left that behind.
INCUMBENT_RETURNS = 0.8
# A call to the kernels: short enough to stop and report promptly, long enough that its overhead does not count.
SLICE_SECONDS, SLICE_ITERATIONS = 0.004, 500

# ---- The initial anneal, and fleet minimisation

# Fractions of the budget: the initial anneal ends at the one, and removing trucks at the other.
INITIAL_ANNEAL_ENDS, REMOVAL_ENDS = 0.04, 0.2
INITIAL_ANNEAL_COOLS = 0.5
# Removing trucks goes on until this where a given start had fewer trucks, or where a try has come close.
LONG_REMOVAL_ENDS = 0.7
# Close is with no more unserved orders and tours with overtime than this share of a mean tour's customers. Such a
# try gets up to so many iterations a customer. If it still fails, that is reported, since another may well succeed.
NEARLY_SERVED, LONG_REMOVAL_EFFORT = 0.25, 600
# A given start that beats the initial anneal is cooled from this point on, so that it is not melted.
WARM_START_COOLED = 0.35
# While a truck is being removed: the temperature, the price of a mean order's quantity unserved, and that of any
# order, since a small one takes a stop's time as a large one does. All are multiples of the same cost as above.
REMOVAL_HEAT, REMOVAL_PRICE, FIRST_ABSENCE_PRICE = 0.4, 0.5, 5.0
# An order that stayed unserved would gain this much in price over the whole budget, by steps within these limits.
# A slow rise leaves the tours time to get shorter, which is what makes room.
ABSENCE_RISE, ABSENCE_STEPS = 1000, (0.002, 0.02)
# Meanwhile a tour may take this share of a mean call too long. A whole call of overtime costs so many of the same.
SQUEEZE_TIME, SQUEEZE_PRICE = 0.5, 9.0
# In an iteration a customer, a tour's price changes by the first factor if it has overtime, and else by the second.
SURCHARGE_RISE, SURCHARGE_FALL, HIGHEST_SURCHARGE = 1.35, 0.92, 1000.0
# How often a move's centre is then on a tour with overtime.
OVERTIME_CENTRE_RATE = 0.75
# With several types of truck: how many times another mix is tried, in what part of the budget, over what cooling.
MIX_TRIALS, MIXING_SHARE, MIXING_COOLS = 5, 0.3, (0.15, 0.7)

# ---- Packing

# It is for mixed fleets, with too little time for a population, on days of so many customers
# on which the median truck works for this share of its day.
PACKING_FROM, FULL_DAY = 30, 0.85
# A day's minutes are priced at this share of what the truck costs.
MINUTE_PRICE = 0.5
# Its rounds, and the fraction of the budget at which it ends.
PACKING_ROUNDS, PACKING_ENDS = 10, 0.85
# Its stretch of the cooling, and the point from which the plan is then cooled at its true cost.
PACKING_COOLS, PACKED_COOLED = (0.0, 0.7), 0.6
# The share of a round that goes on tries at saving a truck. One fewer needs this share of its day spare in the fleet.
SAVING_SHARE, SAVING_TRIES, ENOUGH_SPARE = 0.25, 2, 0.9

# ---- A population

# It needs this many iterations for 100 customers, and more with the fourth power of their number.
POPULATION_EFFORT = 25_000
# With just that many. Each grows with this power of the time.
FEWEST_PARENTS, PARENTS_GROWTH, MOST_PARENTS = 2.6, 0.45, 40
FEWEST_GENERATIONS, GENERATIONS_GROWTH = 9, 0.3
# The first parents take this share of the time that is left.
PARENTS_SHARE = 0.5
# The point of the cooling at which a plan starts, by its iterations a customer, and that at which it ends.
PARENT_STARTS, PARENT_ENDS = {60: 0.1, 300: -0.2}, 0.88
CHILD_STARTS, CHILD_ENDS = {15: 0.65, 80: 0.0}, 1.15
# A child gets up to this share of its donor's tours. In the end only this share of the parents have children.
EXCHANGED_SHARE, LAST_OFFSPRING = 0.6, 0.4
# So many customers are tried in search of one at which the two parents differ.
CENTRES_TRIED = 30
# With fewer iterations than this, starting an annealer would cost more than its turn.
SHORTEST_TURN = 200

# ---- One plan

# Where all trips are full, a population needs this many times more iterations, and one plan goes before it for this
# share of the time. Both shrink with the share that are full, and below the last of these no plan goes before.
FULL_TRUCKS_EFFORT, ONE_PLAN_SHARE, MANY_FULL = 8, 0.4, 0.5
# Two starts share this much of the time that is left, and of the cooling, before one is dropped.
MULTI_START_SHARE, MULTI_START_COOLS = 0.25, 0.25
# With access limits and one trip a truck, so many starts share this much of the time, and cool to this point. The best
# resumes from the next. That needs so many iterations a customer, and this share of those that a population needs.
ACCESS_STARTS, ACCESS_STARTS_SHARE, ACCESS_STARTS_COOL, ACCESS_RESUMES = 3, 0.7, 0.5, 0.4
ACCESS_EFFORT, ACCESS_BUDGET_RATIO = 3000, 0.5
# Threads share one plan in regions of at least so many tours and customers.
REGION_TOURS, REGION_CUSTOMERS = 4, 100
# A region grows by the tour with most of its so many likeliest neighbours inside, times a random factor up to this.
REGION_NEIGHBOURS, REGION_NOISE = 6, 3.0
# They join their work after this many iterations a customer, but within these numbers of times.
ROUND_EFFORT, ROUNDS = 25, (6, 150)

# ---- Overloading

# A trip may carry this share of a mean order too much, given so many iterations a customer, until so far through.
OVERLOAD_LIMIT, OVERLOAD_EFFORT, OVERLOAD_ENDS = 0.3, 200, 0.96
# Its price at first, and its limits, as multiples of what the plan pays to deliver as much.
FIRST_OVERLOAD_PRICE, OVERLOAD_PRICES = 4.0, (0.1, 1e4)
# The price's logarithm changes at a pace of so much over the whole cooling. It rises at the first pace while the plan
# is hot and overloaded, and at the second once it is cold. It falls while the plan is legal.
OVERLOAD_RISES, OVERLOAD_FALL = (12, 120), 400

# ---- Neighbourhoods

# New best plans in 10,000 tries, from benchmarks/neighbourhoods.py. Each is drawn in proportion to this.
NEIGHBOURHOOD_WEIGHTS = {
    "N1 shift a customer": 2.8,
    "N2 shift part of a customer": 0.0,
    "N3 shift a compartment": 0.3,
    "N4 shift part of a compartment": 0.3,
    "N5 swap customers": 0.9,
    "N6 swap parts of customers": 0.0,
    "N7 swap compartments": 0.2,
    "N8 swap parts of compartments": 0.0,
    "N9 split a customer": 0.0,
    "N10 split a compartment": 0.0,
    "Strings of stops": 20.4,
    "Strings of some zones": 7.5,
    "Nearby customers": 27.7,
    "A whole tour": 6.4,
    "Exchange tails": 11.4,
    "Open a truck": 7.4,
    "Change a truck's type": 7.4,  # not measured, as the cases have one type of truck; taken to be like a new truck
    "Scramble": 1.1,
    "Cross two tours": 50.0,  # set by trial, since most of its tries cost next to nothing
    "Cut an order anew": 4.0,  # not measured either
    "Exchange trips": 25.0,
    "Open a trip": 7.4,
    "Reverse a trip": 4.0,  # set by trial, since it gains only through later moves
}
LEAST_WEIGHT = 0.2
# On so few customers, greedy insertion is what hides the optimum, so scrambling gets this much more.
TINY_DAY, TINY_DAY_SCRAMBLING = 10, 80.0
# A move's centre is drawn from so many customers, a window that moves on by one in so many iterations.
SWEEP_WIDTH, SWEEP_PACE = 48, 2
# How often the centre is an unserved order instead, and how many of those an iteration tries again.
UNSERVED_CENTRE_RATE, MOST_RECALLED = 0.5, 3
# An exchange between two tours starts at one of so many nearest customers. So many are tried for an exchange of tails.
NEAR_RANKS, TAIL_PARTNERS_TRIED = 20, 12
# CROSS-exchange: first cuts tried, successors for the first cut, stops in a stretch, and successors for the second.
CUTS_TRIED, PARTNER_RANKS, LONGEST_STRETCH, REJOINING_RANKS = 24, 8, 25, 3
# How often a scramble deals a split customer's zones again, goes on to another tour, and splits a bundle.
DEALING_RATE, SCRAMBLE_SWITCH_RATE, SCRAMBLE_SPLIT_RATE = 0.5, 0.3, 0.5
# How often it opens a trip, where the truck may make another.
SCRAMBLE_TRIP_RATE = 0.3
# So many trips are tried for an exchange of whole trips. One of the same truck is taken this often.
TRIP_PARTNERS_TRIED, REORDERING_RATE = 40, 0.1
# A new cut moves a share of what could move. That is drawn from 0 up to this, and more than 1 counts as 1.
RECUT_SCALE = 2.0

# ---- Ruin

# About how many stops an iteration unassigns, by the number of customers, and how many beside a change to a whole tour.
RUIN_SIZES, FEW_REMOVED = {100: 10.0, 400: 14.0}, 4.0
# How often a string spares some stops in its middle, and the chance that the sparing ends at each.
SPLIT_STRING_RATE, SPARING_END_RATE = 0.5, 0.1
# The chance of each nearby customer being removed.
CUSTOMER_REMOVAL_RATE = 0.6

# ---- Recreate

# How often each sort of bundle goes in first. The kernel knows them by their order here.
SORT_WEIGHTS = {"random": 4, "large": 4, "far": 2, "near": 1, "narrow window": 1, "closes late": 1, "opens early": 1}
QUANTITY_NOISE = 0.2
# Overlooking a position now and then varies the greedy choice at no cost (Christiaens and Vanden Berghe).
BLINK_RATE = 0.01
# From so many customers on, each is first tried only beside its likely predecessors and successors.
LARGE_FROM = 50
# Of its nearest, so many are tried, in rings that double. A minute's wait counts as this much driving.
NEAREST_KEPT, NEIGHBOURS_TRIED, FIRST_RING, WAIT_WEIGHT = 128, 16, 4, 0.2
# It is also tried in the last so many gaps that the iteration made. This must be a power of two.
GAPS_KEPT = 32
# Where no such place takes a bundle, all others are tried this often.
FAR_LOOK_RATE = 0.02
# A place for a new trip is sought beside so many others.
TRIPS_SCANNED = 400
# The trips of so many of its predecessors are tried on another type of truck, where theirs cannot take it.
UPGRADES_TRIED = 4
# With penalties, so many choices of breaks are tried for one tour.
BREAK_CHOICES_TRIED = 1000

# ---- The paper's moves and algorithms, where the paper is silent. `PaperSettings` has those that it gives.

# So many customers are tried for another truck. In the default search they are among so many nearest.
PARTNERS_TRIED, PARTNER_REACH = 10, 12
# A drawn neighbour may not fit or be on time. After this many draws, the neighbourhood counts as failed.
NEIGHBOUR_DRAWS = 20
# With a time limit, the clustering stops early rather than take more than this part of it.
CLUSTERING_SHARE = 0.3
TOURNAMENT_SIZE = 2
