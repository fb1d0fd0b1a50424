"""The last searches of a study, which start from pooled plans."""

from collections.abc import Iterator, Sequence

from mtjd_core.study.pool import pricing
from mtjd_core.study.search import END, Search, Stage
from mtjd_core.study.study import Row, Study
from mtjd_core.study.variant import Variant

SETTLE = "settle"
MOST_ROUNDS, SHARE = 4, 0.5
# For estimates: about this much of a full search is spent on each day and variant.
USUAL_SHARE = 0.35


def settle_or_end(study: Study, variants: Sequence[Variant]) -> Stage:
    """A variant that took another's plan has not yet used its own freedom on it, so it searches on from there.

    One that is beaten by a tighter variant's plan, which it may not take, starts from that plan instead.
    """
    done = len(study.stages_for(SETTLE))
    searches = []
    for day in study.days if done < MOST_ROUNDS else ():
        rows = [row for variant in variants if (row := study.row(day, variant))]
        for row in rows:
            start = min(tighter_and_better(study, row, rows), key=lambda other: other.offer.rank, default=None)
            if start or (not done and row.offer.source != row.variant):
                seed = study.effort.seeds + done + 1
                searches.append(Search(day, row.variant, seed, SHARE, (start or row).offer.number))
    return Stage(SETTLE, tuple(dict.fromkeys(s.variant for s in searches)), tuple(searches)) if searches else END


def tighter_and_better(study: Study, row: Row, rows: Sequence[Row]) -> Iterator[Row]:
    """Possible only with cut_oversize, where a small compartment may cut what a large one must carry whole."""
    limits = study.limits(row.day, row.variant)
    for other in rows:
        better = (
            other.day == row.day
            and pricing(other.variant) == pricing(row.variant)
            and other.offer.rank < row.offer.rank
        )
        if better and limits.are_looser_than(study.limits(row.day, other.variant)):
            yield other
