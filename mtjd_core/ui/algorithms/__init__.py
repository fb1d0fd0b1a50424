"""The Algorithms page."""
