"""Partition and route multi-temperature trucks."""
