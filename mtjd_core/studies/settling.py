"""The last searches of a study, which start from pooled plans."""

from collections.abc import Iterator, Sequence

from mtjd_core.studies.last_truck import retries
from mtjd_core.studies.pool import pricing
from mtjd_core.studies.search import END, Search, Stage
from mtjd_core.studies.study import DayResult, Study
from mtjd_core.studies.variant import Variant

SETTLE = "settle"
# The length of each round's searches, in full ones. What is left after the first is rare, and hard to settle.
SHARES = (0.5, 2.0, 8.0, 8.0, 8.0)
# But a later round makes the whole study longer by at most this much.
MOST_ADDED = 0.05
# For estimates: about this much of a full search is spent on each day and variant.
USUAL_SHARE = 0.35


def settle_or_end(study: Study, variants: Sequence[Variant]) -> Stage:
    """A variant that took another's plan has not yet used its own freedom on it, so it searches on from there.

    One that is beaten by a tighter variant's plan, which it may not take, starts from that plan instead. One that may
    have a truck too many is searched again too.
    """
    done = len(study.stages_for(SETTLE))
    by_day = [[row for variant in variants if (row := study.row(day, variant))] for day in study.days]
    seed = study.effort.seeds + done + 1
    again = retries(study, [row for rows in by_day for row in rows], done, seed)
    retried, starts = {(search.day, search.variant) for search in again}, []
    for rows in by_day if done < len(SHARES) else ():
        for row in rows:
            start = min(tighter_and_better(study, row, rows), key=lambda other: other.offer.rank, default=None)
            if start or (not done and row.offer.source != row.variant and (row.day, row.variant) not in retried):
                starts.append((row, (start or row).offer.number))
    searches = [Search(row.day, row.variant, seed, _share(study, done, len(starts)), start) for row, start in starts]
    searches = sorted(searches + again, key=lambda search: list(study.days).index(search.day))
    return Stage(SETTLE, tuple(dict.fromkeys(each.variant for each in searches)), tuple(searches)) if searches else END


def _share(study: Study, rounds_done: int, searches: int) -> float:
    affordable = MOST_ADDED * study.question.expected_searches(len(study.days), study.effort.seeds) / searches
    return max(SHARES[0], min(SHARES[rounds_done], round(affordable, 1)))


def tighter_and_better(study: Study, row: DayResult, rows: Sequence[DayResult]) -> Iterator[DayResult]:
    """Possible only with cut_oversize, where a small compartment or payload may cut what a large one carries whole."""
    rules = study.load_rules(row.day, row.variant)
    for other in rows:
        better = (
            other.day == row.day
            and pricing(other.variant) == pricing(row.variant)
            and other.offer.rank < row.offer.rank
        )
        if better and rules.are_looser_than(study.load_rules(row.day, other.variant)):
            yield other
