"""A project as one file."""

import json
import random
from dataclasses import replace

import pytest

from mtjd_core import InputError
from mtjd_core.files.archive import unzipped, zipped
from mtjd_core.ui.state import checks
from mtjd_core.ui.state.road_access import ROADS_VARIABLE
from mtjd_core.ui.storage.project_file import add_from_archive, project_archive
from mtjd_core.ui.storage.visit import Visit
from mtjd_core.ui.storage.visitors import new_key
from tests.studies.damage import VALUES
from tests.support import CASES
from tests.travel.roads.conftest import own_cache, server  # noqa: F401
from tests.travel.roads.test_using_roads import TOWN, on_roads
from tests.ui.storage.projects import assert_is_the_full_work, from_disk, full_visit, solve

FORMAT_1 = (CASES / "formats" / "project-1.zip").read_bytes


def opened(data):
    visit = Visit(new_key())
    project, visit.missing_roads = add_from_archive(visit.projects, data, "p.zip")
    visit.show(project)
    return visit


@pytest.mark.parametrize("archive", [FORMAT_1, lambda: project_archive(full_visit().project)])
def test_a_project_file_opens_whole(archive):
    visit = opened(archive())
    assert_is_the_full_work(from_disk(visit))
    (entry,) = visit.studies.entries()
    assert (visit.project.name, entry.name) == ("Nørth <depot>", "How many?")
    assert visit.studies.open(entry).study.is_finished


def test_a_plans_near_miss_is_kept_and_a_file_without_one_has_none():
    visit = full_visit()
    run = visit.workspace.run
    visit.workspace.show(run.changed(replace(run.result, nearly_saved_truck=True), run.change))
    visit.keep()
    assert from_disk(visit).run.result.nearly_saved_truck is True
    assert from_disk(opened(FORMAT_1())).run.result.nearly_saved_truck is False


def test_a_projects_folder_opens_when_it_is_zipped():
    folder = full_visit().project.folder
    files = {str(path.relative_to(folder.parent)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    assert_is_the_full_work(opened(zipped(files)).workspace)


def test_a_file_names_its_roads_but_switches_on_only_those_that_the_server_offers(server, monkeypatch):  # noqa: F811
    visit, secret = Visit(new_key()), server.url.replace("//", "//me:secret@")
    visit.workspace.load_orders("town", {"": TOWN})
    visit.workspace.load_scenario(on_roads(secret))
    solve(visit)
    visit.keep()
    plan, again = visit.workspace.run.result.plan, from_disk(visit)
    assert (again.run.result.plan, checks.is_stale(again, again.run)) == (plan, False)
    assert again.run.scenario.travel.road_map.gaps == plan.problem.scenario.travel.road_map.gaps

    archive, asked = project_archive(visit.project), len(server.requests)
    assert not any(b"secret" in content for content in unzipped(archive, "p.zip").values())
    elsewhere = opened(archive)
    work = elsewhere.workspace
    assert (elsewhere.missing_roads, work.problem().scenario.travel.roads) == ({server.url}, None)
    assert (work.run.result.plan, work.run.scenario.travel.road_map, len(server.requests)) == (plan, None, asked)
    monkeypatch.setenv(ROADS_VARIABLE, secret)
    assert opened(archive).workspace.form.travel == replace(work.form.travel, roads=secret)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda files: b"id,x,y", "cannot be opened as a zip"),
        (lambda files: zipped({"study.json": "{}"}), "There is no project.json"),
        (lambda files: zipped(files | {"project.json": '{"format": 2}'}), "format 2"),
        (lambda files: zipped({name: files[name] for name in files if "parts" not in name}), "It lacks parts/"),
        (lambda files: zipped(files | {"studies/1.zip": "torn"}), "studies/1.zip"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause_and_adds_nothing(change, cause):
    visit = Visit(new_key())
    with pytest.raises(InputError, match=cause):
        add_from_archive(visit.projects, change(unzipped(FORMAT_1(), "p.zip")), "p.zip")
    assert visit.projects.ids() == [visit.project.id]


def places(data):
    for key in range(len(data)) if isinstance(data, list) else data if isinstance(data, dict) else ():
        yield data, key
        yield from places(data[key])


def test_seeded_damage_is_refused_or_gives_work_that_can_be_saved():
    good, chance, refused = unzipped(FORMAT_1(), "p.zip") | {"studies.json": b"[]"}, random.Random(1), 0
    names = [name for name in good if name.startswith("parts/") and name.endswith(".json")]
    for _ in range(150):
        name = chance.choice(names) if chance.random() < 0.3 else "project.json"
        holder, key = chance.choice(list(places(data := json.loads(good[name]))))
        holder[key] = chance.choice(VALUES)
        try:
            visit = opened(zipped(good | {name: json.dumps(data)}))
        except InputError as error:
            assert "Saving failed" not in str(error)
            refused += 1
        else:
            checks.obstacle(from_disk(visit))
    assert 50 < refused < 150
