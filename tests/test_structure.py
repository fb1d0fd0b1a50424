"""How the modules may depend on each other, and what they may call their classes."""

import ast
from collections import defaultdict
from functools import cache
from graphlib import CycleError, TopologicalSorter

from tests.support import ROOT

LAZY_PACKAGES = ("mtjd_core", "mtjd_core.studies")  # they name the public API, and load it on demand
PAGE_FOLDERS = {"orders", "fleet", "plan", "algorithms", "compare", "doors", "fleet_size", "purchase"}


@cache
def syntax_trees():
    paths = sorted((ROOT / "mtjd_core").rglob("*.py"))
    names = (".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__") for path in paths)
    return {name: ast.parse(path.read_text(encoding="utf-8")) for name, path in zip(names, paths, strict=True)}


def import_graph(trees):
    """For each module, those of the others that it imports, be it late or only for typing."""
    graph = {name: set() for name in trees}
    for name, tree in trees.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                graph[name] |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{name} has a relative import"
                members = (f"{node.module}.{alias.name}" for alias in node.names)
                graph[name] |= {member if member in trees else node.module for member in members}
    return {name: imported & trees.keys() for name, imported in graph.items()}


def circle_in(graph):
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return None


def test_no_modules_import_each_other_in_a_circle():
    graph = import_graph(syntax_trees())
    assert "mtjd_core.model.orders" in graph["mtjd_core.model.problem"]
    assert circle_in(graph | dict.fromkeys(LAZY_PACKAGES, ())) is None


def test_a_hidden_circle_would_be_found():
    sources = {"p.a": "def f():\n from p import b", "p.b": "if TYPE_CHECKING:\n from p.c import C", "p.c": "import p.a"}
    assert set(circle_in(import_graph({name: ast.parse(text) for name, text in sources.items()}))) == set(sources)


def test_a_pages_folder_is_imported_only_from_within():
    def page_of(module):
        _, package, folder, *_ = *module.split("."), "", ""
        return folder if package == "ui" and folder in PAGE_FOLDERS else None

    pairs = [(name, other) for name, imported in import_graph(syntax_trees()).items() for other in imported]
    assert {"orders", "fleet", "plan", "algorithms"} <= {page_of(name) for name, _ in pairs}
    assert [(name, other) for name, other in pairs if page_of(other) not in (None, page_of(name))] == []


def test_no_two_classes_share_a_name():
    homes = defaultdict(list)
    for module, tree in syntax_trees().items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ClassDef):
                homes[node.name].append(module)
    assert homes["Customer"] == ["mtjd_core.model.orders"]
    assert {name: modules for name, modules in homes.items() if len(modules) > 1} == {}
