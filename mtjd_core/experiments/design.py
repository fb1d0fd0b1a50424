"""Which searches the experiments consist of."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from mtjd_core.files.disk import read_file
from mtjd_core.files.orders import ReadOptions, read_order_file
from mtjd_core.model.errors import InputError
from mtjd_core.model.fleet import TruckType
from mtjd_core.model.layout import PRESETS
from mtjd_core.model.orders import Orders
from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.windows import Windows
from mtjd_core.solver.algorithms import VNS_PAPER, VNSA, VNSA_PAPER

# The paper gives no costs, so these are ours. The flat charge of 1 is its equation 10's, and with these
# rates it is dearer than any start within the tolerance.
FIXED_COST = 100
WINDOWS = Windows("paper", early_tolerance=30, late_tolerance=30, early_rate=0.01, late_rate=0.02, reject_rate=1)


@dataclass(frozen=True)
class Case:
    """The first customers of one of Solomon's instances."""

    instance: str
    customers: int

    def __str__(self) -> str:
        return f"{self.instance}_{self.customers}"

    @property
    def family(self) -> str:
        """C, R or RC. The instances of a family share most or all of their coordinates."""
        return self.instance.rstrip("0123456789")


_SIZES = {
    **dict.fromkeys(("C101", "R101", "R110", "RC107"), (25, 50, 100)),
    "C201": (50, 100),
    "R201": (100,),
    "R210": (100,),
    "RC201": (50, 100),
}
CASES = tuple(Case(instance, customers) for instance, sizes in _SIZES.items() for customers in sizes)


@dataclass(frozen=True)
class Condition:
    layout: str
    split: bool = True
    varied: bool = False
    """Whether the mix varies between customers."""

    def allows_all_of(self, other: "Condition") -> bool:
        """Whether every plan of the other is legal here."""
        return self.layout in ("f", other.layout) and self.split >= other.split

    def scenario(self, capacity: float) -> Scenario:
        return Scenario((TruckType("truck", capacity, self.layout, FIXED_COST),), self.split, windows=WINDOWS)


@dataclass(frozen=True)
class Method:
    """One that is `timed` gets the experiment's seconds. The others run for their settings' iterations."""

    name: str
    algorithm: str
    timed: bool
    paper: PaperSettings | None = None
    setting: str = "Equal time"


SPLIT_C, WHOLE_C = Condition("c"), Condition("c", split=False)
CONDITIONS = (*map(Condition, PRESETS), WHOLE_C)

PUBLISHED_VNSA = Method("vnsa-paper, 100 iterations", VNSA_PAPER, False, setting="As published")
PUBLISHED_VNS = Method("vns-paper, 1,000 iterations", VNS_PAPER, False, setting="As published")
SHORT_VNS = Method("vns-paper, 100 iterations", VNS_PAPER, False, PaperSettings(vns_iterations=100), "100 iterations")
FITTED_VNSA = Method("vnsa-paper, cooled from the data", VNSA_PAPER, True, setting="Equal time, cooled from the data")
COOLER_VNSA = Method("vnsa-paper, a tenth as hot", VNSA_PAPER, True, setting="Equal time, a tenth as hot")
TIMED_VNSA = Method("vnsa-paper", VNSA_PAPER, True, setting="Equal time, stretched from 1e9")
TIMED_VNS = Method("vns-paper", VNS_PAPER, timed=True)
DEFAULT = Method("vnsa", VNSA, timed=True)
METHODS = (PUBLISHED_VNSA, PUBLISHED_VNS, SHORT_VNS, FITTED_VNSA, COOLER_VNSA, TIMED_VNSA, TIMED_VNS, DEFAULT)
# Times the default search's temperatures. One level alone would leave the verdict to our choice of it.
HEATS = {FITTED_VNSA: 1.0, COOLER_VNSA: 0.1}


def searches() -> Iterator[tuple[Method, Condition]]:
    """For each case and seed."""
    for method in METHODS:
        for condition in CONDITIONS if method in (PUBLISHED_VNSA, DEFAULT) else (SPLIT_C,):
            yield method, condition
    for condition in CONDITIONS:
        yield DEFAULT, replace(condition, varied=True)


def read_case(folder: Path, case: Case) -> tuple[Orders, float]:
    """The orders, each spread by the paper's mix, and the truck's capacity."""
    paths = sorted(
        path for path in folder.glob("*") if path.stem.upper() == case.instance and path.suffix.lower() != ".sol"
    )
    if not paths:
        raise InputError(f"{folder} has no file {case.instance}.txt. The experiments need {', '.join(_SIZES)}.")
    read = read_order_file(read_file(paths[0]), paths[0].name, ReadOptions(customers=case.customers))
    if read.capacity is None:
        raise InputError(f"{paths[0].name} is not a Solomon file: it gives no capacity.")
    return read.day(), read.capacity
