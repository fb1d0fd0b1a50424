"""The limits on a study's days and on its file."""

import io
import zipfile
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from mtjd_core import InputError, Matrix, StudySettings, Travel, compare, design_doors, generate_orders, size_fleet
from mtjd_core.files.archive import unzipped
from mtjd_core.studies.api import carry_out, new_study
from mtjd_core.studies.comparison.question import Comparison
from mtjd_core.studies.days import named_days, problems_of
from mtjd_core.studies.sizes import reopening_warning
from mtjd_core.studies.storage.archive import read_archive, read_archive_file
from mtjd_core.studies.storage.folder import load, save, saved_sizes
from mtjd_core.studies.storage.saved import study_files
from tests.studies.studies import SCENARIO, chilled, finished, study_of

MB = 2**20
QUESTION = Comparison.of({"a": "a"}, [True])


@pytest.fixture(scope="module")
def files():
    return study_files(finished([chilled(3), chilled(1)], QUESTION, seeds=1, iterations=5))


def archive(files, method=zipfile.ZIP_STORED, stated_sizes=None):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as writer:
        for name, content in files.items():
            writer.writestr(name, content)
        for name, size in (stated_sizes or {}).items():
            writer.getinfo(name).file_size = size
    return data.getvalue()


@pytest.mark.parametrize("study", [compare, size_fleet, lambda *arguments: design_doors(*arguments, length=7)])
def test_a_day_past_the_limit_is_refused_before_any_work(tmp_path, study):
    days = dict.fromkeys(map(str, range(3661)), chilled(1))
    with pytest.raises(InputError, match="There are 3,661 days, and the limit for a study is 3,660"):
        study(days, SCENARIO, tmp_path / "study")
    assert not (tmp_path / "study").exists()


def test_the_days_of_all_files_count_together():
    days = dict.fromkeys(map(str, range(1830)), chilled(1))
    assert len(named_days([("north.csv", days), ("south.csv", days)])) == 3660
    with pytest.raises(InputError, match="3,661 days"):
        named_days([("north.csv", days), ("south.csv", days), ("more.csv", {"": chilled(1)})])


def test_days_of_the_same_name_are_numbered():
    files = [(name, {"": chilled(1)}) for name in ("a.csv", "a (2).csv", "a.csv", "a.xlsx", "a (2).csv")]
    assert list(named_days(files)) == ["a", "a (2)", "a (3)", "a (4)", "a (2) (2)"]


def test_the_generator_makes_as_many_days_as_a_study_takes():
    assert list(generate_orders(1, days=3660))[-1] == "2036-01-12"
    with pytest.raises(InputError, match="at most 3,660"):
        generate_orders(1, days=3661)


def test_the_estimate_does_not_wait_for_the_days_to_be_saved(tmp_path):
    settings, saved_by_then = StudySettings(seeds=1, iterations=1, cores=1), []
    study = new_study(problems_of({"Monday": chilled(1)}, SCENARIO), QUESTION, settings)
    carry_out(study, tmp_path, settings, lambda workers: saved_by_then.append((tmp_path / "days").exists()))
    assert (saved_by_then, (tmp_path / "days").exists()) == ([False], True)


def test_a_study_file_over_50_mb_opens(files, tmp_path):
    padded = {name: text + " " * 30 * MB * name.endswith("orders.json") for name, text in files.items()}
    (path := tmp_path / "study.zip").write_bytes(data := archive(padded))
    assert len(data) > 60 * MB
    for study in (read_archive(data, "study.zip"), read_archive_file(path)):
        assert [row.offer.figures.cost for row in study.rows()] == [360, 120]


def test_a_matrix_over_50_mb_comes_back_whole_and_is_shared_by_its_days(tmp_path):
    ids = ("depot", "C0", '=1, "two"', *(f"other {number}" for number in range(1697)))
    values = np.random.default_rng(1).random((1700, 1700))
    values[2, 3] = np.inf
    scenario = replace(SCENARIO, travel=Travel(distances=Matrix(ids, values)))
    files = study_files(study_of([chilled(1)] * 2, QUESTION, scenario))
    text = files["days/1/distances.csv"]
    assert len(text) > 50 * MB
    first, second = (day.scenario.travel.distances for day in read_archive(archive(files), "study.zip").days.values())
    assert (first == Matrix(ids, values), first is second) == (True, True)
    save(tmp_path, {"study.json": files["study.json"], "days/1/distances.csv": text.replace("\nC0,", "\nC1,")})
    save(tmp_path, {name: files[name] for name in ("days/1/orders.json", "days/1/scenario.toml")})
    with pytest.raises(InputError, match=r"distances\.csv is damaged: row 3 does not fit"):
        load(tmp_path)


def test_a_zip_that_would_unpack_past_the_limit_is_refused_unread(files):
    many = {f"searches/{number}.json": "" for number in range(21)}
    bomb = archive(files | many, stated_sizes=dict.fromkeys(many, 50 * MB))
    with pytest.raises(InputError, match=r"1,050.0 MB when unpacked, and the limit for a study file is 1,000 MB"):
        read_archive(bomb, "study.zip")


def test_plan_folders_do_not_count_as_unpacked(files):
    plans = {"plans/01/01/distances.csv": ""}
    assert read_archive(archive(files | plans, stated_sizes=dict.fromkeys(plans, 2000 * MB)), "study.zip").is_finished


def test_a_file_that_holds_more_than_it_states_is_refused(files):
    noise = {"study.json": Random(1).randbytes(MB)}
    with pytest.raises(InputError, match="cannot be opened as a zip file"):
        read_archive(archive(files | noise, zipfile.ZIP_DEFLATED, {"study.json": 10}), "study.zip")


@pytest.mark.parametrize("read", [read_archive, unzipped])
@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_methods_that_unpack_without_bound_are_refused(files, read, method):
    with pytest.raises(InputError, match="Zip it again with the usual one"):
        read(archive(files, method), "study.zip")


def test_a_folder_is_measured_by_what_its_study_file_would_hold(files, tmp_path):
    save(tmp_path, files | {"report.html": "not saved", "searches/.9.json.part": "half"})
    assert saved_sizes(tmp_path) == {name: len(text.encode()) for name, text in files.items()}


@pytest.mark.parametrize(
    ("count", "each", "words"),
    [
        (7, 20, None),
        (8, 20, "With each plan, the zip may pass 1,000 MB"),
        (49, 20, "With each plan"),
        (50, 20, "too large to open again"),
        (1, 51, None),
    ],
)
def test_what_would_not_open_again_is_said_beforehand(count, each, words):
    warning = reopening_warning({f"days/{day}/distances.csv": each * MB for day in range(count)}, variants=6)
    assert words in warning if words else warning is None
