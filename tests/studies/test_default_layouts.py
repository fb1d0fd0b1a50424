import threading

import pytest

from mtjd_core import Ranges, Scenario, StudySettings, compare
from tests.studies.studies import day
from tests.support import truck

# Of orders of 20 refrigerated it holds two, and layout c three.
OWN = Ranges((0.3, 0.5), (0.3, 0.4), (0.2, 0.3))


def run(folder, *own_layouts, stop=None, **options):
    scenario = Scenario([truck(name=str(n), capacity=100, layout=layout) for n, layout in enumerate(own_layouts)])
    settings = StudySettings(seeds=2, iterations=300, cores=1, stop=stop, on_progress=stop and (lambda _: stop.set()))
    return compare({"1": day(*[20] * 6), "2": day(*[20] * 6)}, scenario, folder, settings=settings, **options)


def variants(findings):
    return list(dict.fromkeys(row.variant for row in findings.rows))


@pytest.mark.parametrize(("own", "added"), [([OWN], ["own"]), (["e"], []), (["e", "e"], []), (["a", "e"], ["own"])])
def test_the_planners_own_layout_is_compared_once_and_is_the_baseline(tmp_path, own, added):
    findings = run(tmp_path, *own)
    assert variants(findings) == [*"abcdef", *added]
    baseline = "your own layout" if added else "your own balanced layout"
    assert f"it saves 120.00 a day (33.3%), or 30,000 a year, against {baseline}." in findings.verdict


def test_a_comparison_that_was_begun_without_it_goes_on_with_the_same_call(tmp_path):
    assert not run(tmp_path, OWN, stop=threading.Event(), layouts="abcdef").finished
    findings = run(tmp_path, OWN)
    assert (findings.finished, variants(findings)) == (True, [*"abcdef"])
