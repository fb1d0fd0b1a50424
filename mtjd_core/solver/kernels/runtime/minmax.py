"""`max` and `min` without their care over NaN, so that each compiles to one instruction."""

from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def larger(first: float, second: float) -> float:
    return first if first > second else second


@kernel
def smaller(first: float, second: float) -> float:
    return first if first < second else second
