"""The only kernels that know the rules of load and time. The others ask here for prices, infinite if forbidden.

A load belongs to a trip, and time runs through all the trips of a tour.
"""
