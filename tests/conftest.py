import pytest


@pytest.fixture(scope="session", autouse=True)
def own_data_folder(tmp_path_factory):
    """So that no test, and no server that a test starts, sees or adds to a real user's studies."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MTJD_DATA_DIR", str(tmp_path_factory.mktemp("data")))
        yield
