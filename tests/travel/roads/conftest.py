import pytest

from mtjd_core.travel.roads import cache
from tests.travel.roads.grid_server import grid_server


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    """MTJD_CACHE_DIR would also move the compiled solver."""
    monkeypatch.setattr(cache, "roads_folder", lambda: tmp_path / "the cache")
    return tmp_path / "the cache"


@pytest.fixture
def server():
    with grid_server() as running:
        yield running
