import pytest
from streamlit.testing.v1 import AppTest

from tests.support import ROOT


@pytest.fixture
def app():
    return AppTest.from_file(str(ROOT / "app.py"), default_timeout=200).run()
