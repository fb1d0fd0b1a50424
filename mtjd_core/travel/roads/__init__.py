"""Real roads. They become plain matrices before a problem is made, so the solver knows nothing of them."""

from mtjd_core.travel.roads.measuring import road_warnings, with_roads

__all__ = ["road_warnings", "with_roads"]
