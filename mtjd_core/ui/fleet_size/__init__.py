"""The parts of the Fleet size page."""
