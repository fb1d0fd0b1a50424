import ast
import re
import sys
import tomllib

from tests.support import ROOT

PACKAGE_OF = {"osrm": "osrm-bindings"}


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_every_library_that_the_package_imports_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    requirements = [*project["dependencies"], *extras["cluster"], *extras["roads"]]
    declared = {re.match(r"[\w-]+", requirement)[0] for requirement in requirements}
    modules = {module for path in (ROOT / "mtjd_core").rglob("*.py") for module in imported_modules(path)}
    libraries = modules - sys.stdlib_module_names - {"mtjd_core"}
    assert "numba" in libraries
    assert {PACKAGE_OF.get(module, module.replace("_", "-")) for module in libraries} - declared == set()
