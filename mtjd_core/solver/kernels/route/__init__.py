"""The only kernels that know capacities and windows. The others ask here for prices, which are infinite if forbidden.

A trip is the stops from one call at the depot to the next, and today each trip is one trip. A question about load
names a stop, and is about the trip through it.
"""
