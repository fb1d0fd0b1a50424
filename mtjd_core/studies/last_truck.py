"""Which plans may have a truck too many, and so are searched again.

Every seed can miss the last truck alike, and their spread then shows nothing of it.
"""

from collections.abc import Sequence

from mtjd_core.studies.pool import Offer, pricing
from mtjd_core.studies.search import Search
from mtjd_core.studies.study import DayResult, Study

# Several searches of the usual length find the last truck more often than one that is as long as them all.
MOST_RETRIES = 3
# A round has no more than this share of the study's searches, unless that is fewer than so many.
RETRIED_SHARE, FEWEST_RETRIED = 0.15, 4
# A tour is light with less than this share of both the most stops and the largest quantity of any tour.
LIGHT = 0.5


def retries(study: Study, rows: Sequence[DayResult], rounds_done: int, seed: int) -> list[Search]:
    """The likeliest first. Hints other than a search's own near miss earn only one retry."""
    starts = [(row, row.offer) for row in rows if row.truck_in_doubt and rounds_done < MOST_RETRIES]
    others = [row for row in rows if not rounds_done and not row.truck_in_doubt and _could_gain(study, row)]
    neighbours = [(row, _neighbour_with_fewer(row, rows)) for row in others]
    starts += [(row, neighbour) for row, neighbour in neighbours if neighbour]
    starts += [(row, row.offer) for row, neighbour in neighbours if not neighbour and _has_light_tour(row.offer)]
    most = max(FEWEST_RETRIED, RETRIED_SHARE * study.question.expected_searches(len(study.days), study.effort.seeds))
    return [Search(row.day, row.variant, seed, start=start.number) for row, start in starts[: round(most)]]


def _could_gain(study: Study, row: DayResult) -> bool:
    """One truck fewer would be better, and the lower bound does not rule it out."""
    offer = row.offer
    return bool(offer.figures.fixed_cost or offer.rank.trucks) and offer.trucks > study.trucks_lower_bound(row)


def _neighbour_with_fewer(row: DayResult, rows: Sequence[DayResult]) -> Offer | None:
    """The best plan of another variant that delivers as much, on the same day, with one truck fewer."""
    alike = (other.offer for other in rows if other.day == row.day and pricing(other.variant) == pricing(row.variant))
    wanted = row.offer.trucks - 1, row.offer.rank.unserved
    fewer = [offer for offer in alike if (offer.trucks, offer.rank.unserved) == wanted]
    return min(fewer, key=lambda offer: offer.rank, default=None)


def _has_light_tour(offer: Offer) -> bool:
    sizes = [(len(tour.drops), sum(sum(drop.load) for drop in tour.drops)) for tour in offer.cargo.tours]
    most_stops, largest = map(max, zip(*sizes, strict=True))
    return any(stops < LIGHT * most_stops and quantity < LIGHT * largest for stops, quantity in sizes)
