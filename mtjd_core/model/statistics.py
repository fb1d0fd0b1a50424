"""How sure the mean of a few values is."""

import math
from collections.abc import Sequence
from statistics import stdev

# Student's t at 97.5%, by degrees of freedom from 1.
_T_QUANTILES = (12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228)


def t_quantile(freedom: int) -> float:
    """Past the table, the first terms of Fisher's expansion, which are good to three decimals there."""
    if freedom <= len(_T_QUANTILES):
        return _T_QUANTILES[freedom - 1]
    return 1.959964 + 2.37227 / freedom + 2.8225 / freedom**2 + 2.556 / freedom**3


def margin(values: Sequence[float]) -> float | None:
    """Half the 95% interval of their mean. One value gives none."""
    count = len(values)
    return t_quantile(count - 1) * stdev(values) / math.sqrt(count) if count > 1 else None
