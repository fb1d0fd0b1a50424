"""The parts of the Compare, Doors and Fleet size pages."""
