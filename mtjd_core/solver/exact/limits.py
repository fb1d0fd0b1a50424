"""What the exact method takes on."""

from mtjd_core.model.errors import InputError
from mtjd_core.model.problem import Problem

MAX_CUSTOMERS = 30
MAX_LEGS = 60_000
DEFAULT_SECONDS = 60.0


def require_provable(problem: Problem) -> None:
    if problem.scenario.windows.mode == "paper":
        raise InputError("The exact method takes the window modes mixed and ignore, but not paper.")
    customers = sum(any(site.demand) for site in problem.sites.values())
    if customers > MAX_CUSTOMERS:
        raise InputError(
            f"The exact method's limit is {MAX_CUSTOMERS} customers, and there are {customers:,}. "
            "Plan fewer, or use another algorithm."
        )


def require_few_legs(customers: int, trucks: int) -> None:
    if (legs := trucks * customers * (customers + 1)) > MAX_LEGS:
        raise InputError(
            f"The exact method's limit is {MAX_LEGS:,} choices of a leg for a truck, and {customers} customers with "
            f"up to {trucks:,} trucks make {legs:,}. Limit the number of trucks, or use another algorithm."
        )
