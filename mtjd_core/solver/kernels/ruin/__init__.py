"""Ways to choose the orders that come off the trucks."""
