"""The neighbourhoods, and changes to whole trips that removing and inserting a few stops would rarely reach."""
