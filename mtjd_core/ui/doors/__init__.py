"""The parts of the Doors page."""
