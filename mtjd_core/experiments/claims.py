"""The paper's claims, each with its published size, the searches that decide it, and its verdict."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from mtjd_core.experiments.averages import Averages, Savings
from mtjd_core.experiments.design import (
    COOLER_VNSA,
    DEFAULT,
    FITTED_VNSA,
    PUBLISHED_VNS,
    PUBLISHED_VNSA,
    SHORT_VNS,
    SPLIT_C,
    TIMED_VNS,
    WHOLE_C,
    Condition,
    Method,
)

HOLDS, REVERSE, UNCLEAR, IMPOSSIBLE = "Holds", "The reverse", "No clear difference", "Cannot hold"

# The averages of the paper's Tables 5 to 8: by flexible layout, what it saves in cost and in trucks.
_SAVED_AGAINST = {
    "a": {"c": (0.1765, 0.4389), "d": (0.1575, 0.3819), "e": (0.1179, 0.2086), "f": (0.1534, 0.4489)},
    "b": {"c": (0.1131, 0.1014), "d": (0.0939, 0.0510), "e": (0.0383, -0.2716), "f": (0.0826, 0.1190)},
}
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Claim:
    """That there is a saving, or a loss where the `published` saving is negative.

    Where one side allows every plan of the other, only the search's noise can make it look worse. The claim is then
    not `possible`, or not `reversible`.
    """

    text: str
    published: float | None
    savings: Savings
    possible: bool = True
    reversible: bool = True

    @property
    def verdict(self) -> str:
        if not self.possible:
            return IMPOSSIBLE
        found, margin = self.savings.mean, self.savings.margin
        if margin is None or abs(found) <= margin + _ROUNDING:
            return UNCLEAR
        if (found < 0) == (self.published is not None and self.published < 0):
            return HOLDS
        return REVERSE if self.reversible else UNCLEAR

    @property
    def has_dissent(self) -> bool:
        """Whether the verdict is clear, and yet some family of instances does not lean its way."""
        sign = 1 if self.savings.mean > 0 else -1
        return self.verdict in (HOLDS, REVERSE) and any(sign * each <= _ROUNDING for each in self.savings.by_family)


def layout_claims(averages: Averages, varied: bool = False) -> Iterator[Claim]:
    """The default search decides them, on the even mix or on the varied one."""

    def claim(text: str, published: float | None, figure: str, condition: Condition, baseline: Condition) -> Claim:
        sides = ((DEFAULT, replace(each, varied=varied)) for each in (condition, baseline))
        possible, reversible = not baseline.allows_all_of(condition), not condition.allows_all_of(baseline)
        return Claim(text, published, averages.savings(figure, *sides), possible, reversible)

    for fixed, savings in _SAVED_AGAINST.items():
        for flexible, (cost, trucks) in savings.items():
            pair = Condition(flexible), Condition(fixed)
            yield claim(f"{flexible} costs less than {fixed}", cost, "cost", *pair)
            more_or_fewer = "fewer" if trucks > 0 else "more"
            yield claim(f"{flexible} needs {more_or_fewer} trucks than {fixed}", trucks, "trucks", *pair)
    for other in "def":
        yield claim(f"c costs less than {other}", None, "cost", SPLIT_C, Condition(other))
    yield claim("Splitting lowers the cost under c", 0.0583, "cost", SPLIT_C, WHOLE_C)
    yield claim("Splitting saves trucks under c", 0.0111, "trucks", SPLIT_C, WHOLE_C)


def algorithm_claims(averages: Averages) -> Iterator[Claim]:
    """The stretched cooling decides nothing, since its handicap is not the paper's."""

    def claim(text: str, published: float | None, figure: str, vnsa: Method, vns: Method) -> Claim:
        return Claim(text, published, averages.savings(figure, (vnsa, SPLIT_C), (vns, SPLIT_C)))

    yield claim("VNSA costs less than VNS, as published", 0.0528, "cost", PUBLISHED_VNSA, PUBLISHED_VNS)
    yield claim("VNSA ends sooner than VNS, as published", 0.0799, "seconds", PUBLISHED_VNSA, PUBLISHED_VNS)
    yield claim("VNSA costs less than VNS at 100 iterations each", None, "cost", PUBLISHED_VNSA, SHORT_VNS)
    yield claim("VNSA costs less than VNS at equal time, cooled from the data", None, "cost", FITTED_VNSA, TIMED_VNS)
    yield claim("VNSA costs less than VNS at equal time, a tenth as hot", None, "cost", COOLER_VNSA, TIMED_VNS)
