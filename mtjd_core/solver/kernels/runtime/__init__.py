"""All that touches numba's insides, and random numbers."""
