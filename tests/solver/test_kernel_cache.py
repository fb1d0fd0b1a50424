"""The cache of machine code, with a tiny kernel in place of the solver's."""

import errno
import importlib.util
import os
import shutil
import subprocess
import sys
from types import SimpleNamespace

import numba
import numpy as np
import pytest
from numba.core.codegen import JITCPUCodegen

from mtjd_core.solver import compiling
from mtjd_core.solver.kernels.runtime import cache
from mtjd_core.solver.kernels.runtime.cache import cache_folder, is_cached
from tests.support import ROOT

KERNEL = """
from mtjd_core.solver.kernels.runtime.jit import entry_point

@entry_point
def scaled(number):
    return 1234567 * number
"""
READER = """
from collections import namedtuple
from mtjd_core.solver.kernels.runtime.jit import entry_point
from mtjd_core.solver.kernels.runtime.reference import by_reference

Table = namedtuple("Table", "cells")

@entry_point
def scaled(table, row, column):
    return 10 * by_reference(table).cells[row, column]
"""
DAMAGES = {
    "emptied": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "zeroed": lambda data: bytes(len(data)),
    "one bit wrong": lambda data: data[:200] + bytes([data[200] ^ 1]) + data[201:],
}


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.setenv("MTJD_CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "tiny.py").write_text(KERNEL)
    cache_folder.cache_clear()
    yield tmp_path / "tiny.py"
    cache_folder.cache_clear()


def started(source):
    """The kernel as a new process would find it."""
    cache_folder.cache_clear()
    spec = importlib.util.spec_from_file_location("tiny", source)
    sys.modules["tiny"] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.scaled


def kept(source, pattern):
    (path,) = source.parent.glob(f"cache/*/*/{pattern}")
    return path


def is_loaded_from_disk(source):
    kernel = started(source)
    return is_cached(kernel) and kernel(2) == 2469134 and not kernel.stats.cache_misses


@pytest.mark.parametrize("damage", DAMAGES)
@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_a_damaged_file_is_mended(source, pattern, damage):
    started(source)(1)
    path = kept(source, pattern)
    path.write_bytes(DAMAGES[damage](path.read_bytes()))
    kernel = started(source)
    assert not is_cached(kernel)
    assert kernel(2) == 2469134
    assert is_loaded_from_disk(source)


def test_garbled_machine_code_that_would_load_is_not_run(source):
    started(source)(1)
    path, factor = kept(source, "*.nbc"), (1234567).to_bytes(4, sys.byteorder)
    if factor not in path.read_bytes():
        pytest.skip("this processor's code does not hold the factor in one piece")
    path.write_bytes(path.read_bytes().replace(factor, (1234568).to_bytes(4, sys.byteorder)))
    assert started(source)(1) == 1234567


def test_code_for_another_signature_is_not_run(source):
    kernel = started(source)
    kernel(1), kernel(0.5)
    kept(source, "*.2.nbc").write_bytes(kept(source, "*.1.nbc").read_bytes())
    assert started(source)(0.5) == 617283.5


def test_several_processes_mend_it_at_once(source):
    script = [sys.executable, "-c", "import tiny; print(tiny.scaled(2))"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), str(source.parent)])}
    started(source)(1)
    kept(source, "*.nbi").write_bytes(b"")
    processes = [subprocess.Popen(script, env=environment, stdout=subprocess.PIPE, text=True) for _ in range(3)]
    assert [process.communicate()[0] for process in processes] == ["2469134\n"] * 3
    assert is_loaded_from_disk(source)


def test_a_full_disk_only_costs_time(source, monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "replace", full)
    assert started(source)(2) == 2469134
    assert not is_cached(started(source))


@pytest.mark.parametrize(
    ("owner", "name", "other"),
    [
        (sys, "implementation", SimpleNamespace(**vars(sys.implementation) | {"cache_tag": "cpython-399"})),
        (numba, "__version__", "0.1.0"),
        (JITCPUCodegen, "magic_tuple", lambda _: ("aarch64-apple-darwin", "apple-m1", "")),
    ],
    ids=["Python", "numba", "processor"],
)
def test_code_for_another_platform_does_not_count(source, monkeypatch, owner, name, other):
    started(source)(1)
    with monkeypatch.context() as patch:
        patch.setattr(owner, name, other)
        assert not is_cached(started(source))
    assert is_loaded_from_disk(source)


def test_only_this_installations_code_counts_as_compiled(source, monkeypatch):
    elsewhere = source.parent / "elsewhere" / source.name
    elsewhere.parent.mkdir()
    elsewhere.write_text(KERNEL)
    started(elsewhere)(1)
    monkeypatch.setattr(compiling, "_loaded", set())
    monkeypatch.setattr(compiling, "anneal", started(source))
    assert not compiling.is_compiled()
    started(source)(1)
    assert compiling.is_compiled()


@pytest.mark.parametrize(("edited", "compiles"), [("kernels/route/load.py", True), ("parameters.py", False)])
def test_an_edit_compiles_again_only_if_it_is_to_a_kernel(source, monkeypatch, edited, compiles):
    solver = shutil.copytree(cache.KERNELS.parent, source.parent / "solver")
    monkeypatch.setattr(cache, "KERNELS", solver / "kernels")
    before = cache_folder()
    with (solver / edited).open("a") as file:
        file.write("BLINK_RATE = 0.5\n")
    cache_folder.cache_clear()
    assert (cache_folder() != before) == compiles


def test_code_that_checks_its_indices_is_kept_apart_from_code_that_does_not(source, monkeypatch):
    def read(*place):
        return started(source)(sys.modules["tiny"].Table(np.array([[1, 2, 3], [4, 5, 6]])), *place)

    source.write_text(READER)
    monkeypatch.setattr(numba.config, "BOUNDSCHECK", 0)
    assert read(0, 3) == 40  # it runs on into the next row
    monkeypatch.setattr(numba.config, "BOUNDSCHECK", 1)
    assert read(1, 2) == 60
    for place in (0, 3), (2, 0), (1, -1):
        with pytest.raises(IndexError):
            read(*place)
