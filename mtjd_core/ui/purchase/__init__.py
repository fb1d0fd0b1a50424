"""The parts of the What to buy page."""
