"""The last searches of a study, which start from pooled plans."""

from collections.abc import Iterator, Sequence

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

    One that is beaten by a tighter variant's plan, which it may not take, starts from that plan instead.
    """
    done = len(study.stages_for(SETTLE))
    starts = []
    for day in study.days if done < len(SHARES) else ():
        rows = [row for variant in variants if (row := study.row(day, variant))]
        for row in rows:
            start = min(tighter_and_better(study, row, rows), key=lambda other: other.offer.rank, default=None)
            if start or (not done and row.offer.source != row.variant):
                starts.append((row, (start or row).offer.number))
    if not starts:
        return END
    affordable = MOST_ADDED * study.question.expected_searches(len(study.days), study.effort.seeds) / len(starts)
    seed, share = study.effort.seeds + done + 1, max(SHARES[0], min(SHARES[done], round(affordable, 1)))
    searches = tuple(Search(row.day, row.variant, seed, share, number) for row, number in starts)
    return Stage(SETTLE, tuple(dict.fromkeys(search.variant for search in searches)), searches)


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
