"""The table between all places, asked for in blocks."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from mtjd_core.model.orders import Point
from mtjd_core.travel.roads.engine import Engine, OnProgress, Table, TooManyPlacesError


def full_table(engine: Engine, points: Sequence[Point], on_progress: OnProgress) -> Table:
    """A server does not tell its limit, so the blocks are halved until it takes them."""
    engine.prepare(on_progress)
    block = min(engine.block, len(points))
    while True:
        try:
            return _in_blocks(engine, points, block, on_progress)
        except TooManyPlacesError:
            if block == 1:
                raise
            block //= 2


def _in_blocks(engine: Engine, points: Sequence[Point], block: int, on_progress: OnProgress) -> Table:
    count = len(points)
    table = Table(np.empty((count, count)), np.empty((count, count)), np.empty(count))
    parts = [slice(first, first + block) for first in range(0, count, block)]
    for done, (rows, columns) in enumerate(product(parts, parts)):
        on_progress("Measuring the roads", done / len(parts) ** 2)
        part = engine.table(points[rows], points[columns])
        table.metres[rows, columns], table.seconds[rows, columns] = part.metres, part.seconds
        # A place on a cut-off road is moved further when it is asked for with places on the main network.
        table.gaps[rows] = np.maximum(table.gaps[rows], part.gaps) if columns.start else part.gaps
    return table
