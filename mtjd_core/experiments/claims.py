"""The paper's claims, each with its published size and a way to measure it."""

from collections.abc import Iterator
from dataclasses import dataclass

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

# A mean saving smaller than this is within what another seed changes.
LEAST_EFFECT = 0.005

# The averages of the paper's Tables 5 to 8: by flexible layout, what it saves in cost and in trucks.
_SAVED_AGAINST = {
    "a": {"c": (0.1765, 0.4389), "d": (0.1575, 0.3819), "e": (0.1179, 0.2086), "f": (0.1534, 0.4489)},
    "b": {"c": (0.1131, 0.1014), "d": (0.0939, 0.0510), "e": (0.0383, -0.2716), "f": (0.0826, 0.1190)},
}


@dataclass(frozen=True)
class Claim:
    """Savings are fractions. The verdict goes by the second measurement, or by the first where it stands alone."""

    text: str
    published: float | None
    measured: tuple[float, float | None]

    @property
    def verdict(self) -> str:
        found = self.measured[0] if self.measured[1] is None else self.measured[1]
        found *= -1 if self.published is not None and self.published < 0 else 1
        if abs(found) < LEAST_EFFECT:
            return "Does not hold: no difference"
        return "Holds" if found > 0 else "Does not hold: the reverse"


def layout_claims(findings: Findings) -> Iterator[Claim]:
    """Measured with the paper's VNSA at its own parameters, and with the default search."""

    def measured(figure: str, variant: Variant, baseline: Variant) -> tuple[float, float]:
        first, second = (findings.saving(figure, (m, variant), (m, baseline)) for m in (PUBLISHED_VNSA, DEFAULT))
        return first, second

    for fixed, savings in _SAVED_AGAINST.items():
        for flexible, (cost, trucks) in savings.items():
            pair = Variant(flexible), Variant(fixed)
            yield Claim(f"{flexible} costs less than {fixed}", cost, measured("cost", *pair))
            more_or_fewer = "fewer" if trucks > 0 else "more"
            yield Claim(f"{flexible} needs {more_or_fewer} trucks than {fixed}", trucks, measured("trucks", *pair))
    for other in "def":
        yield Claim(f"c costs less than {other}", None, measured("cost", SPLIT_C, Variant(other)))
    yield Claim("Splitting lowers the cost under c", 0.0583, measured("cost", SPLIT_C, WHOLE_C))
    yield Claim("Splitting saves trucks under c", 0.0111, measured("trucks", SPLIT_C, WHOLE_C))


def algorithm_claims(findings: Findings) -> Iterator[Claim]:
    """The cost is measured at the paper's iterations and then at equal time."""
    published: tuple[Side, Side] = (PUBLISHED_VNSA, SPLIT_C), (PUBLISHED_VNS, SPLIT_C)
    at_equal_time = findings.saving("cost", (TIMED_VNSA, SPLIT_C), (TIMED_VNS, SPLIT_C))
    yield Claim("VNSA costs less than VNS", 0.0528, (findings.saving("cost", *published), at_equal_time))
    yield Claim("VNSA ends sooner than VNS", 0.0799, (findings.saving("seconds", *published), None))
