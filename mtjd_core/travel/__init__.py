"""Distances and durations between all the sites of a problem."""
