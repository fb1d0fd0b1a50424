"""The pieces that every verdict is made of."""

from collections.abc import Sequence

from mtjd_core.model.errors import counted, figure
from mtjd_core.study.standings import Difference, Standing
from mtjd_core.study.variant import OWN, Variant

_MOST_LISTED = 3


def money(amount: float) -> str:
    return f"{amount:,.2f}"


def quantity(amount: float) -> str:
    return figure(float(f"{amount:.3g}") if amount < 10 else round(amount))


def duration(seconds: float) -> str:
    """As roughly as an estimate deserves."""
    if seconds < 88:
        return f"about {max(5, 5 * round(seconds / 5))} s"
    return f"about {round(seconds / 60)} min" if seconds < 5400 else f"about {seconds / 3600:,.1f} hours"


def called(variant: Variant) -> str:
    """A bare letter would be lost in a sentence."""
    layout, *rest = variant.name.split(", ") if isinstance(variant.layout, str | None) else [variant.name]
    if layout == variant.layout:
        layout = f"layout {layout}"
    elif layout == OWN:
        layout = "your own layout"
    return f"{layout} ({', '.join(rest)})" if rest else layout


def sentence(text: str) -> str:
    return text[0].upper() + text[1:]


def listed(items: Sequence[str], most: int = _MOST_LISTED) -> str:
    if len(items) > most + 1:
        items = [*items[:most], counted(len(items) - most, "other")]
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def trucks_needed(standing: Standing) -> str:
    if len(standing.rows) == 1:
        return counted(standing.peak_trucks, "truck")
    return f"{figure(round(standing.trucks, 1))} trucks on the mean day and {standing.peak_trucks} on the peak day"


def amounts(saving: float, of: float, days_a_year: float) -> str:
    share = f" ({abs(saving) / of:.1%})" if of else ""
    return f"{money(abs(saving))} a day{share}, or {abs(saving) * days_a_year:,.0f} a year"


def doubt(difference: Difference) -> str:
    """Why a difference is not clear."""
    if difference.is_unmeasured:
        return "one seed on one day cannot tell it from noise"
    if difference.is_within_spread:
        return f"that is within the spread over seeds ({money(difference.spread)})"
    return f"the 95% interval over days ({interval(difference)}) includes zero"


def interval(difference: Difference) -> str:
    margin = difference.margin or 0.0
    return f"{money(difference.mean - margin)} to {money(difference.mean + margin)}"


def against(ours: Standing, theirs: Standing, days_a_year: float) -> str:
    """A clause that follows the name of `ours`."""
    other = called(theirs.variant)
    if not ours.serves_as_much_as(theirs):
        left = f"{quantity(theirs.unserved)} a day" if theirs.unserved else "nothing"
        return f"cannot be compared on cost with {other}, which leaves {left} unserved"
    difference = Difference.between(ours, theirs)
    if abs(difference.mean) < 0.005:
        return f"costs the same as {other}"
    sizes = amounts(difference.mean, theirs.cost, days_a_year)
    clause = f"saves {sizes}, against {other}" if difference.mean > 0 else f"costs {sizes}, more than {other}"
    return clause if difference.is_clear else f"{clause}, but {doubt(difference)}"
