"""Ways to put unassigned orders on trucks."""
