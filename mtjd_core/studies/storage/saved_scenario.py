"""A saved day's scenario. Its matrices may be larger than a planner's own files, since we write every decimal."""

import csv
import io
import math
from dataclasses import replace

import numpy as np

from mtjd_core.files.canonical import unguard_text
from mtjd_core.files.scenario import MATRIX_FILES, SCENARIO_FILE, parse_scenario
from mtjd_core.files.table import MAX_BYTES
from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import MAX_CUSTOMERS
from mtjd_core.model.scenario import Scenario
from mtjd_core.model.travel import Matrix

SCENARIO_FILES = (SCENARIO_FILE, *MATRIX_FILES.values())
_STAND_IN = b"id,depot\ndepot,0\n"
_LONGEST_LINE = 2**22


def read_saved_scenario(*contents: bytes | None) -> Scenario:
    """From the content of each of SCENARIO_FILES, or None for one that is not there."""
    files = {name: data for name, data in zip(SCENARIO_FILES, contents, strict=True) if data is not None}
    large = {name for name in MATRIX_FILES.values() if len(files.get(name, b"")) > MAX_BYTES}

    def open_file(name: str) -> bytes:
        if name not in SCENARIO_FILES:
            raise InputError(f"A study's matrices are {' and '.join(MATRIX_FILES.values())}, not {name}.")
        if name not in files:
            raise InputError(f"There is no {name}.")
        return _STAND_IN if name in large else files[name]

    scenario = parse_scenario(open_file(SCENARIO_FILE), SCENARIO_FILE, open_file)
    travel = scenario.travel
    if travel.distances and (name := MATRIX_FILES["distances"]) in large:
        travel = replace(travel, distances=_matrix_as_written(files[name], name))
    if travel.durations and (name := MATRIX_FILES["durations"]) in large:
        travel = replace(travel, durations=_matrix_as_written(files[name], name))
    return replace(scenario, travel=travel)


def _matrix_as_written(data: bytes, name: str) -> Matrix:
    """Only in the very form that we write, and a row at a time."""
    text = io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")
    rows = csv.reader(iter(lambda: text.readline(_LONGEST_LINE), ""))
    try:
        ids = next(rows)[1:]
        if len(ids) > MAX_CUSTOMERS + 1:
            raise ValueError(f"it has more than {MAX_CUSTOMERS:,} customers")
        values = np.empty((len(ids), len(ids)))
        for place, (origin, row) in enumerate(zip(ids, rows, strict=True)):
            if row[:1] != [origin] or len(row) != len(ids) + 1:
                raise ValueError(f"row {place + 2} does not fit the header")
            values[place] = [float(cell) if cell else math.inf for cell in row[1:]]
    except (ValueError, csv.Error) as error:
        raise InputError(f"{name} is damaged: {error}.") from None
    return Matrix(tuple(map(unguard_text, ids)), values)
