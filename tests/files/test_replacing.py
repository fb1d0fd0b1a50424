"""A plan folder changes whole or not at all, and `check` tells when its files are not of one plan."""

import errno
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

from mtjd_core import InputError, Matrix, Travel, check_plan, write_plan
from mtjd_core.cli import main
from mtjd_core.editing.by_hand import costed
from mtjd_core.files.checking import check_folder
from mtjd_core.files.disk import write_files
from mtjd_core.files.dispatch import DISPATCH_FILES
from mtjd_core.files.plan_folder import plan_files, replace_plan
from tests.support import ROOT, problem_of, shop, tour_of

SHOPS = shop("A", 10), shop("B", 20)
ON_MATRIX = problem_of(*SHOPS, travel=Travel(distances=Matrix(("depot", "A", "B"), [[0, 1, 2], [1, 0, 1], [2, 1, 0]])))
OLD = costed(ON_MATRIX, [tour_of(ON_MATRIX, "A", "B")])  # costs 100 + 4
STRAIGHT = problem_of(*SHOPS)
NEW = costed(STRAIGHT, [tour_of(STRAIGHT, "A"), tour_of(STRAIGHT, "B", name="2")])  # costs 200 + 20 + 40
FILES = ["plan.csv", "trucks.csv", "unserved.csv", "summary.json", "orders.csv", "scenario.toml", *DISPATCH_FILES]
# Dies without any tidying up, just before it gives the named file its new content.
KILLED_WRITER = """
import os, sys
from pathlib import Path
from mtjd_core.files.disk import write_files
usual = os.replace
os.replace = lambda source, target: os._exit(9) if Path(target).name == sys.argv[2] else usual(source, target)
write_files(Path(sys.argv[1]), dict.fromkeys(["plan.csv", "extra.csv", "summary.json"], "new"), ["distances.csv"])
"""


@pytest.fixture
def folder(tmp_path):
    write_plan(OLD, tmp_path / "plan")
    (tmp_path / "plan" / "notes.txt").write_text("mine")
    return tmp_path / "plan"


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


def fail_at(monkeypatch, path, error):
    """As on Windows, where an open file can be neither replaced, renamed nor deleted."""

    def refusing(usual, *paths, **options):
        if path in map(Path, paths):
            raise error
        return usual(*paths, **options)

    for name in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, name, partial(refusing, getattr(os, name)))


def locked():
    return PermissionError(errno.EACCES, "Access is denied")


@pytest.mark.parametrize("name", [*FILES, "distances.csv"])
def test_a_locked_file_is_named_and_nothing_changes(folder, monkeypatch, name):
    before = contents(folder)
    fail_at(monkeypatch, folder / name, locked())
    with pytest.raises(InputError, match=rf"{re.escape(str(folder / name))}: .*close it.*Nothing was changed"):
        write_plan(NEW, folder)
    assert contents(folder) == before


@pytest.mark.parametrize("command", [["move", "B", "--to", "2", "--out", "."], ["export"]])
def test_so_it_is_for_the_commands(folder, monkeypatch, capsys, command):
    (folder / "plan.xlsx").write_text("an older one")
    before = contents(folder)
    monkeypatch.chdir(folder)
    fail_at(monkeypatch, Path("plan.geojson"), locked())
    assert main([command[0], ".", *command[1:]]) == 2
    assert "plan.geojson" in capsys.readouterr().err
    assert contents(folder) == before


def test_ctrl_c_changes_nothing(folder, monkeypatch):
    before = contents(folder)
    fail_at(monkeypatch, folder / "truck-sheets.html", KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        write_plan(NEW, folder)
    assert contents(folder) == before


def test_a_full_disk_changes_nothing_and_leaves_no_new_folder(folder, monkeypatch):
    def write(path, data, usual=Path.write_bytes):
        if "plan.xlsx" in path.name:
            raise OSError(errno.ENOSPC, "No space left on device")
        return usual(path, data)

    before = contents(folder)
    monkeypatch.setattr(Path, "write_bytes", write)
    for target in (folder, folder / "new" / "plan"):
        with pytest.raises(InputError, match=r"plan\.xlsx: No space left on device\. Nothing was changed"):
            write_plan(NEW, target)
    assert contents(folder) == before


def test_a_folder_in_a_files_place_is_named_and_kept(folder):
    (folder / "plan.geojson").unlink()
    (folder / "plan.geojson").mkdir()
    before = contents(folder)
    with pytest.raises(InputError, match=r"plan\.geojson: it is a folder"):
        write_plan(NEW, folder)
    with pytest.raises(InputError, match=r"plan\.geojson: it is a folder"):
        write_files(folder, {"plan.csv": "new", "plan.geojson": "new"})
    assert contents(folder) == before


def kill_a_writer(folder):
    killed = subprocess.run([sys.executable, "-c", KILLED_WRITER, folder, "summary.json"], cwd=ROOT)
    assert (killed.returncode, (folder / "plan.csv").read_text()) == (9, "new")


def test_what_a_killed_writer_began_is_put_back(folder):
    before = contents(folder)
    kill_a_writer(folder)
    assert check_plan(folder).cost == 104
    assert contents(folder) == before


def test_a_killed_first_write_does_not_bar_the_folder_and_later_edits_stay(tmp_path):
    kill_a_writer(tmp_path)
    (tmp_path / "extra.csv").write_text("edited since")
    write_plan(NEW, tmp_path)
    assert sorted(contents(tmp_path)) == sorted([*FILES, "extra.csv"])


def test_an_undoing_that_fails_says_so_and_is_done_later(folder, monkeypatch):
    before = contents(folder)
    kill_a_writer(folder)
    with monkeypatch.context() as patch:
        fail_at(patch, folder / "plan.csv", locked())
        with pytest.raises(InputError, match=r"half written.*plan\.csv"):
            check_plan(folder)
    check_plan(folder)
    assert contents(folder) == before


def test_a_journal_that_came_with_a_folder_touches_nothing_outside_it(folder):
    (folder.parent / "outside.txt").write_bytes(b"mine")
    (folder / ".mtjd-writing").mkdir()
    journal = {"../outside.txt": [None, hashlib.sha256(b"mine").hexdigest()]}
    (folder / ".mtjd-writing" / "journal.json").write_text(json.dumps(journal))
    check_plan(folder)
    assert (folder.parent / "outside.txt").exists()


def test_writers_take_turns(tmp_path):
    names = [f"{number}.csv" for number in range(20)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda text: write_files(tmp_path, dict.fromkeys(names, text)), "abcdefgh"))
    assert (sorted(contents(tmp_path)), len(set(contents(tmp_path).values()))) == (sorted(names), 1)


def test_only_the_earlier_plans_own_files_go(folder):
    (folder / "durations.csv").write_text("mine")
    write_plan(NEW, folder)
    assert sorted(contents(folder)) == sorted([*FILES, "notes.txt", "durations.csv"])
    (folder / "distances.csv").write_text("mine")
    with pytest.raises(InputError, match=r"distances\.csv is no part of the plan there"):
        write_plan(OLD, folder)


def test_a_plan_without_the_dispatchers_files_takes_away_those_of_another(folder):
    replace_plan(folder, plan_files(OLD))
    assert set(DISPATCH_FILES) <= set(contents(folder))
    replace_plan(folder, plan_files(NEW))
    assert set(DISPATCH_FILES).isdisjoint(contents(folder))
    (folder / "plan.xlsx").write_text("saved from plan.csv")
    replace_plan(folder, plan_files(OLD))
    assert (folder / "plan.xlsx").exists()


@pytest.mark.parametrize("name", DISPATCH_FILES)
def test_check_fails_another_plans_file_until_it_is_exported_again(folder, tmp_path, capsys, name):
    write_plan(NEW, tmp_path / "other")
    shutil.copy(tmp_path / "other" / name, folder)
    assert main(["check", str(folder)]) == 1
    assert f"Not written from this plan: {name}. " in capsys.readouterr().out
    assert [main([command, str(folder)]) for command in ("export", "check")] == [0, 0]


def drive_backwards(folder):
    header, leaving, a, b, returning = (folder / "plan.csv").read_text().splitlines(keepends=True)
    (folder / "plan.csv").write_text("".join([header, leaving, b, a, returning]))


def test_an_edit_is_legal_but_outdates_the_dispatchers_files(folder):
    drive_backwards(folder)
    check = check_folder(folder)
    assert check.plan.broken_rules == ()
    assert re.search(r"edited: plan\.xlsx, truck-sheets\.html, plan\.geojson\. .*mtjd export", check.warning)
    main(["export", str(folder)])
    check = check_folder(folder)
    assert (check.plan.broken_rules, check.warning) == ((), None)


def test_other_times_alone_make_another_plan(folder, tmp_path):
    later = replace(tour_of(ON_MATRIX, "A", "B"), times=(60, 61, 62, 64))
    write_plan(costed(ON_MATRIX, [later]), tmp_path / "later")
    shutil.copy(tmp_path / "later" / "truck-sheets.html", folder)
    assert "truck-sheets.html" in check_folder(folder).plan.broken_rules[0]


def without_stamps(result, folder):
    """As the first release wrote them."""
    write_plan(result, folder)
    summary = json.loads((folder / "summary.json").read_text())
    stamp = summary.pop("stamp").encode()
    (folder / "summary.json").write_text(json.dumps(summary))
    for name in ("truck-sheets.html", "plan.geojson"):
        (folder / name).write_bytes((folder / name).read_bytes().replace(stamp, b""))
    (folder / "plan.xlsx").unlink()
    return folder


def test_folders_from_before_stamps_are_judged_by_their_stops(tmp_path):
    old, new = without_stamps(OLD, tmp_path / "old"), without_stamps(NEW, tmp_path / "new")
    assert (check_folder(new).plan.broken_rules, check_folder(new).warning) == ((), None)
    for name in ("truck-sheets.html", "plan.geojson"):
        shutil.copy(old / name, new)
    assert "truck-sheets.html, plan.geojson" in check_folder(new).plan.broken_rules[0]
    drive_backwards(old)
    assert check_folder(old).plan.broken_rules == ()
    assert "mtjd export" in check_folder(old).warning
