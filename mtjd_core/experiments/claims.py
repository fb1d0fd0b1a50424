"""The paper's claims, each with its published size and a way to measure it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import mean, stdev

from mtjd_core.experiments.design import (
    DEFAULT,
    PUBLISHED_VNS,
    PUBLISHED_VNSA,
    SPLIT_C,
    TIMED_VNS,
    TIMED_VNSA,
    WHOLE_C,
    Variant,
)
from mtjd_core.experiments.findings import Findings, Side

# Student's t for a 95% interval over 18 cases.
_T_QUANTILE = 2.11

# The averages of the paper's Tables 5 to 8: by flexible layout, what it saves in cost and in trucks.
_SAVED_AGAINST = {
    "a": {"c": (0.1765, 0.4389), "d": (0.1575, 0.3819), "e": (0.1179, 0.2086), "f": (0.1534, 0.4489)},
    "b": {"c": (0.1131, 0.1014), "d": (0.0939, 0.0510), "e": (0.0383, -0.2716), "f": (0.0826, 0.1190)},
}


@dataclass(frozen=True)
class Claim:
    """`savings` has each case's saving, as a fraction, by one or two methods. The last decides the verdict."""

    text: str
    published: float | None
    savings: tuple[list[float], ...]
    possible: bool = True

    @property
    def margin(self) -> float:
        """Half the 95% interval of the deciding mean."""
        return _T_QUANTILE * stdev(self.savings[-1]) / math.sqrt(len(self.savings[-1]))

    @property
    def verdict(self) -> str:
        if not self.possible:
            return "Cannot hold: any saving is noise"
        found = mean(self.savings[-1]) * (-1 if self.published is not None and self.published < 0 else 1)
        if abs(found) <= self.margin + 1e-9:
            return "Does not hold: no clear difference"
        return "Holds" if found > 0 else "Does not hold: the reverse"


def layout_claims(findings: Findings) -> Iterator[Claim]:
    """Measured with the paper's VNSA at its own parameters, and with the default search."""

    def measured(figure: str, variant: Variant, baseline: Variant) -> tuple[list[float], ...]:
        return tuple(findings.savings(figure, (m, variant), (m, baseline)) for m in (PUBLISHED_VNSA, DEFAULT))

    for fixed, savings in _SAVED_AGAINST.items():
        for flexible, (cost, trucks) in savings.items():
            pair = Variant(flexible), Variant(fixed)
            yield Claim(f"{flexible} costs less than {fixed}", cost, measured("cost", *pair))
            more_or_fewer = "fewer" if trucks > 0 else "more"
            yield Claim(f"{flexible} needs {more_or_fewer} trucks than {fixed}", trucks, measured("trucks", *pair))
    for other in "def":
        yield Claim(
            f"c costs less than {other}", None, measured("cost", SPLIT_C, Variant(other)), possible=other != "f"
        )
    yield Claim("Splitting lowers the cost under c", 0.0583, measured("cost", SPLIT_C, WHOLE_C))
    yield Claim("Splitting saves trucks under c", 0.0111, measured("trucks", SPLIT_C, WHOLE_C))


def algorithm_claims(findings: Findings) -> Iterator[Claim]:
    """The cost is measured at the paper's iterations and then at equal time."""
    published: tuple[Side, Side] = (PUBLISHED_VNSA, SPLIT_C), (PUBLISHED_VNS, SPLIT_C)
    at_equal_time = findings.savings("cost", (TIMED_VNSA, SPLIT_C), (TIMED_VNS, SPLIT_C))
    yield Claim("VNSA costs less than VNS", 0.0528, (findings.savings("cost", *published), at_equal_time))
    yield Claim("VNSA ends sooner than VNS", 0.0799, (findings.savings("seconds", *published),))
