"""The neighbourhoods, and changes to whole tours that removing and inserting a few stops would rarely reach."""
