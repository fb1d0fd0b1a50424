"""What the solver's sources may read and import."""

import ast
from graphlib import TopologicalSorter

from tests.support import ROOT

SOLVER = ROOT / "mtjd_core" / "solver"
TIME = (
    "opens closes service wanted_from wanted_until outer_from outer_until ready latest drive busy max_duration timing"
)
DAY = "release reload leaves_by back_at break_after break_minutes"
ROOM = "capacity low high room slot shares_room payload unit_weight admits"
RAW = "duration duration_to pace minutes fits timing_cost TIME_SLACK SHARE_SLACK"
RULES = set(f"{TIME} {DAY} {ROOM} {RAW}".split())


def nodes(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def rules_read(path):
    """As an attribute, as a field's name in brackets, or as an import."""
    names = set()
    for node in nodes(path):
        match node:
            case ast.Attribute(attr=name) | ast.Subscript(slice=ast.Constant(value=name)) | ast.alias(name=name):
                names.add(name)
    return names & RULES


def readers(*folders):
    paths = [path for folder in folders for path in (SOLVER / folder).rglob("*.py")]
    return {path.relative_to(SOLVER).as_posix(): names for path in paths if (names := rules_read(path))}


def imports(path):
    return {node.module for node in nodes(path) if isinstance(node, ast.ImportFrom)}


def test_only_route_knows_capacities_and_windows():
    assert readers("kernels") == readers("kernels/route")
    assert set().union(*readers("kernels/route").values()) == RULES


def test_the_search_reads_them_only_to_choose_an_order_or_a_temperature():
    assert readers("search", "paper") == {
        "search/annealer.py": {"break_after"},  # only for the size of an array
        "search/construction.py": {"capacity"},
        "paper/construction.py": {"capacity"},
        "search/one_plan.py": {"admits"},  # to choose the number of starts
        "search/overloading.py": {"room"},  # to tell whether the trucks are full
        # To price a minute, and to choose which truck to try doing without.
        "search/packing.py": {"break_after", "break_minutes", "busy", "closes", "high", "low", "max_duration", "opens"},
        "search/scales.py": {"duration", "pace"},
    }


def test_only_runtime_touches_numba():
    users = [path for path in SOLVER.rglob("*.py") if any(name.startswith("numba") for name in imports(path))]
    assert {path.parent for path in users} == {SOLVER / "kernels" / "runtime"}


def test_no_kernel_imports_a_parameter():
    """Its value would be compiled in, and the cache would not see it change."""
    names = {name for path in (SOLVER / "kernels").rglob("*.py") for name in imports(path)}
    assert [name for name in names if name.startswith("mtjd_core") and ".kernels." not in f"{name}."] == []


def test_the_folders_import_each_other_in_no_circle():
    def home(parts):
        return tuple(parts[: 2 if parts[0] == "kernels" else 1])

    needs = {}
    for path in SOLVER.rglob("*.py"):
        own = home(path.relative_to(SOLVER).with_suffix("").parts)
        others = {home(name.split(".")[2:]) for name in imports(path) if name.startswith("mtjd_core.solver.")}
        needs.setdefault(own, set()).update(others - {own})
    assert ("kernels", "route") in TopologicalSorter(needs).static_order()
