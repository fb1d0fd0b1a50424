"""The study pages with years of days, and with files near their limits."""

import pytest
from streamlit.testing.v1 import AppTest

from mtjd_core.studies.fleet_size.question import FleetSizing
from mtjd_core.ui.shared.shell import STUDY_PAGES
from mtjd_core.ui.studies.study_store import StudyStore
from tests.studies.studies import chilled, finished
from tests.support import ROOT
from tests.ui.driving import show, widget


@pytest.fixture
def app():
    return AppTest.from_file(str(ROOT / "app.py"), default_timeout=200).run()


def with_days(app, count):
    app.session_state.workspace.load_orders("days", dict.fromkeys(map(str, range(count)), chilled(1)))
    return show(app, STUDY_PAGES["fleet"])


def test_ten_years_get_an_estimate_and_one_field_to_leave_days_out(app):
    widget(with_days(app, 3660).multiselect, "Days to leave out").set_value(["7", "8"]).run()
    assert any("3,658 days" in text.value for text in app.markdown)
    assert len(app.checkbox) < 10


def test_a_day_more_gets_the_limit_and_no_button(app):
    assert "limit for a study is 3,660" in with_days(app, 3661).error[0].value.replace("\\", "")
    assert "Start the study" not in [button.label for button in app.button]


@pytest.mark.parametrize(("limit", "warnings"), [(1000, 0), (0.001, 1)])
def test_a_study_that_would_not_open_again_says_so_before_its_download(app, monkeypatch, limit, warnings):
    monkeypatch.setattr("mtjd_core.studies.sizes.MAX_FILE_MB", limit)
    StudyStore(app.session_state.visitor).add(
        finished([chilled(1)], FleetSizing("reefer", True), seeds=1, iterations=5)
    )
    assert sum("too large to open again" in each.value for each in show(app, STUDY_PAGES["fleet"]).warning) == warnings


def test_every_upload_states_its_limit_since_the_servers_is_that_of_a_study_file():
    sources = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "mtjd_core/ui").rglob("*.py")}
    assert [
        name for name, text in sources.items() if text.count(".file_uploader(") != text.count("max_upload_size=")
    ] == []
