"""Plans that a planner makes or changes by hand. They are costed like any other, and may break rules."""
