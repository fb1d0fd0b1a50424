"""A problem as the algorithms take it: its deliveries, arrays and bounds, and the reasons for unserved orders."""
