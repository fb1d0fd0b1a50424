"""The Fleet and rules page."""
