"""What the project promises as a whole: its API, its layers, its wheel and its README."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from importlib import import_module

import pytest

import mtjd_core
from tests.support import ROOT

# The public names, by the module that defined them when they were released. Programs may import them from there.
PUBLIC = {
    "editing.moves": "move_stop",
    "editing.own_routes": "read_routes",
    "files.checking": "check_plan",
    "files.inputs": "read_orders",
    "files.plan_folder": "write_plan",
    "files.scenario": "read_scenario",
    "generator": "generate_orders",
    "model.errors": "InputError",
    "model.fleet": "TruckType",
    "model.layout": "Doors Ranges",
    "model.orders": "Customer Depot Orders",
    "model.paper_settings": "PaperSettings",
    "model.plan": "Plan",
    "model.result": "Progress Proof Result",
    "model.scenario": "Scenario",
    "model.travel": "Matrix Travel",
    "model.windows": "Windows",
    "report.export": "StudyRow",
    "solver.solve": "solve",
    "studies": "Findings StudySettings compare design_doors read_study size_fleet what_to_buy",
}
MAY_IMPORT = {
    "model": set(),
    "travel": {"model"},
    "files": {"model", "travel"},
    "editing": {"model", "files", "solver", "travel"},
    "figures": {"model"},
    "solver": {"model", "travel"},
    "studies": {"model", "files", "figures", "travel", "solver"},
    "experiments": {"model", "files", "solver"},
}


def test_every_public_name_is_there():
    assert sorted(mtjd_core.__all__) == sorted(" ".join(PUBLIC.values()).split())
    assert all(callable(getattr(mtjd_core, name)) for name in mtjd_core.__all__)


@pytest.mark.parametrize("module", PUBLIC)
def test_every_public_name_imports_from_its_first_home(module):
    for name in PUBLIC[module].split():
        assert getattr(import_module(f"mtjd_core.{module}"), name) is getattr(mtjd_core, name)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_data_flows_one_way(layer):
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "mtjd_core" / layer).rglob("*.py"))
    assert set(re.findall(r"(?:from|import) mtjd_core\.(\w+)", source)) - {layer} == MAY_IMPORT[layer]


def test_only_the_ui_imports_streamlit():
    sources = (ROOT / "mtjd_core").rglob("*.py")
    users = [path for path in sources if re.search(r"(from|import) streamlit", path.read_text(encoding="utf-8"))]
    assert {path.relative_to(ROOT).parts[1] for path in users} == {"ui"}


def test_the_readmes_example_runs(tmp_path, monkeypatch, capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    shutil.copytree(ROOT / "sample_data", tmp_path / "sample_data")
    monkeypatch.chdir(tmp_path)
    exec(example, {})
    assert "trucks" in capsys.readouterr().out
    assert mtjd_core.check_plan("plan").broken_rules == ()


def test_the_wheel_holds_a_working_app(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    script = """
import os, sys
from streamlit.testing.v1 import AppTest
from mtjd_core.installed import app_folder
from mtjd_core.ui.shared import shell
shell.compile_in_background = lambda: None
app = AppTest.from_file(str(app_folder() / "app.py"), default_timeout=120).run()
print(app_folder(), (app_folder() / ".streamlit/config.toml").exists(), len(app.exception), app.metric[0].value)
"""
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    shown = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert shown.stdout.strip() == f"{tmp_path / 'site' / 'mtjd_core' / '_app'} True 0 80", shown.stderr
