"""The search for the best door positions and order of zones."""
