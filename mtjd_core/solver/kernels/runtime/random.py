"""Random numbers from a state that each annealer owns (Vigna's xorshift64*), so threads never share one."""

import numpy as np

from mtjd_core.solver.kernels.records import HasRandom
from mtjd_core.solver.kernels.runtime.jit import kernel


@kernel
def uniform(owner: HasRandom) -> float:
    """At least 0 and below 1."""
    state = owner.random[0]
    state ^= state >> np.uint64(12)
    state ^= state << np.uint64(25)
    state ^= state >> np.uint64(27)
    owner.random[0] = state
    return int(np.int64((state * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(11))) * 2.0**-53


@kernel
def below(owner: HasRandom, count: int) -> int:
    return int(uniform(owner) * count)
