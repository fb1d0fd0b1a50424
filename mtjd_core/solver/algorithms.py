"""The algorithms by name, and what each does where it is given neither seconds nor iterations."""

from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.solver.budget import default_seconds
from mtjd_core.solver.exact.limits import DEFAULT_SECONDS

VNSA, VNSA_PAPER, VNS_PAPER, EXACT = "vnsa", "vnsa-paper", "vns-paper", "exact"
ALGORITHMS = (VNSA, VNSA_PAPER, VNS_PAPER, EXACT)
PAPER_ALGORITHMS = (VNSA_PAPER, VNS_PAPER)


def default_budget(algorithm: str, customers: int, paper: PaperSettings) -> tuple[float | None, int | None]:
    """Seconds or iterations, the other being None."""
    if algorithm in PAPER_ALGORITHMS:
        return None, paper.vnsa_iterations if algorithm == VNSA_PAPER else paper.vns_iterations
    return DEFAULT_SECONDS if algorithm == EXACT else default_seconds(customers), None
