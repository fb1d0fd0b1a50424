"""Whatever is done to a saved study, it is refused with an InputError, or opens and can be used."""

import json
from random import Random

import pytest

from mtjd_core import InputError
from mtjd_core.files.archive import zipped
from mtjd_core.studies.storage.archive import read_archive
from mtjd_core.studies.storage.folder import load, save
from tests.studies.damage import damaged, opened, saved_studies, use


@pytest.fixture(scope="module")
def studies():
    return saved_studies()


def test_seeded_damage_to_zips_and_folders(studies, tmp_path):
    outcomes = set()
    for seed in range(60):
        random = Random(seed)
        study = opened(damaged(random.choice(studies), random), random, tmp_path / str(seed))
        outcomes.add("refused" if study is None else use(study) and "used")
    assert outcomes == {"refused", "used"}


@pytest.mark.parametrize(
    ("study", "name", "old", "new", "cause"),
    [
        (1, "study.json", '"test"', '"\\ud800"', "study.json is damaged"),
        (1, "study.json", '"day 2"', '"day 1"', "Two days have the same name"),
        (1, "study.json", '"seeds": 1', '"seeds": 2', "does not ask the study's question"),
        (3, "stages/1.json", '"truck":"reefer"', '"truck":null', "does not belong to this study"),
        (3, "stages/1.json", '"screen"', '"counts"', "purpose must be one of"),
        (5, "stages/1.json", '"sweep":"trucks"', '"sweep":"growth"', "does not belong to this study"),
        (1, "searches/0.json", "0.0,30.0", "1e-9,30.0", "ordered nothing frozen"),
    ],
)
def test_parts_that_contradict_each_other_are_refused(studies, study, name, old, new, cause):
    files = studies[study]
    with pytest.raises(InputError, match=cause):
        read_archive(zipped(files | {name: files[name].replace(old, new, 1)}), "study.zip")


def test_a_folders_figures_are_not_believed_and_its_illegal_plan_is_searched_again(studies, tmp_path):
    save(tmp_path, files := studies[5])
    right, first, second = load(tmp_path).found[0], *(json.loads(files[f"searches/{n}.json"]) for n in (0, 1))
    wrong = first | {"figures": first["figures"] | {"cost": 1}, "trucks_lower_bound": 0}
    save(tmp_path, {"searches/0.json": json.dumps(wrong), "searches/1.json": json.dumps(second | {"tours": []})})
    study = load(tmp_path)
    # Orders of 30 refrigerated, three in all, fit in one truck of 100.
    assert (study.found[0], right.trucks_lower_bound, study.waiting()) == (right, 1, [1])
