"""An OpenStreetMap extract, routed offline by OSRM's library."""

import hashlib
import importlib.util
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from filelock import FileLock

from mtjd_core.model.errors import InputError
from mtjd_core.model.orders import Point
from mtjd_core.travel.roads import cache
from mtjd_core.travel.roads.engine import OffRoadError, OnProgress, RoadTable
from mtjd_core.travel.roads.replies import place_off_road, read_road_table, read_route

PYTHON = sys.version_info[:2]
_SUFFIXES = (".pbf", ".osm", ".osm.bz2", ".osm.gz")
_GRAPH = "roads.osrm"


def why_no_extracts() -> str | None:
    """What stands in the way of using an extract here."""
    if importlib.util.find_spec("osrm"):
        return None
    install = "install the planner with its roads extra: pip install '.[roads]' in its folder"
    if PYTHON < (3, 12):
        return (
            f"Roads from an extract need Python 3.12 or later, and this is Python 3.{PYTHON[1]}. "
            f"Use an OSRM server, or with a newer Python {install}."
        )
    return f"For roads from an extract, {install}."


class Extract:
    block = 400  # the library holds up other threads while it works

    def __init__(self, source: str) -> None:
        self._path = Path(source).absolute()
        if not source.lower().endswith(_SUFFIXES):
            raise InputError(f"Roads come from an .osm.pbf file or an http:// address, and {source!r} is neither.")
        if obstacle := why_no_extracts():
            raise InputError(obstacle)
        self._osrm: Any = importlib.import_module("osrm")

    def fingerprint(self) -> str:
        try:
            if not self._path.is_file():
                raise InputError(f"There is no file {self._path}.")
            status = self._path.stat()
            return f"{_digest(self._path, status.st_size, status.st_mtime_ns)}-{version('osrm-bindings')}"
        except OSError as error:
            raise InputError(f"{self._path} cannot be read: {error.strerror}.") from None

    def prepare(self, on_progress: OnProgress) -> None:
        """Build the graph, unless the cache has it. Its folder gets its name only once it is whole."""
        folder = self._folder()
        if folder.is_dir():
            return
        draft = folder.with_name(f"{folder.name}.part")
        on_progress(f"Reading {self._path.name}, which is needed only once", 0.0)
        try:
            folder.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(f"{folder}.lock"):
                try:
                    if not folder.is_dir():
                        draft.mkdir(exist_ok=True)
                        self._build(draft / _GRAPH, on_progress)
                        draft.rename(folder)
                finally:
                    shutil.rmtree(draft, ignore_errors=True)
        except OSError as error:
            raise InputError(
                f"The road graph cannot be built in {folder.parent}: {error.strerror}. "
                "MTJD_CACHE_DIR can name another folder."
            ) from None

    def table(self, origins: Sequence[Point], destinations: Sequence[Point]) -> RoadTable:
        positions = list(range(len(origins) + len(destinations)))
        request = self._osrm.TableParameters(
            coordinates=_coordinates([*origins, *destinations]),
            sources=positions[: len(origins)],
            destinations=positions[len(origins) :],
            annotations=["distance", "duration"],
        )
        try:
            return read_road_table(self._graph().Table(request), origins, destinations)
        except RuntimeError as error:
            if "NoSegment" in str(error):
                point = place_off_road(str(error), [*origins, *destinations])
                raise OffRoadError(point) from None
            raise self._unusable(error) from None

    def route(self, points: Sequence[Point]) -> list[list[Point]] | None:
        request = self._osrm.RouteParameters(
            coordinates=_coordinates(points),
            steps=True,
            overview="false",
            geometries="geojson",
            continue_straight=False,
        )
        try:
            return read_route(self._graph().Route(request), len(points) - 1)
        except RuntimeError as error:
            if "NoRoute" in str(error) or "NoSegment" in str(error):
                return None
            raise self._unusable(error) from None

    def _folder(self) -> Path:
        return cache.roads_folder() / "graphs" / self.fingerprint()

    def _graph(self) -> Any:
        self.prepare(lambda *_: None)
        return _loaded(self._osrm, self._folder())

    def _build(self, graph: Path, on_progress: OnProgress) -> None:
        profile = Path(self._osrm.__file__).parent / "share" / "profiles" / "car.lua"
        self._run("extract", _quoted(self._path), "--profile", _quoted(profile), "--output", _quoted(graph))
        on_progress(f"Indexing the roads of {self._path.name}, which is needed only once", 0.5)
        self._run("contract", _quoted(graph))

    def _run(self, tool: str, *arguments: str) -> None:
        # -P keeps a file named osrm.py in the working folder from being run instead.
        command = [sys.executable, "-P", "-m", "osrm", tool, *arguments, "--verbosity", "ERROR"]
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL)
        if done.returncode:
            said = re.sub(r"\x1b\[\d+m|\[[^\]]*\]", "", done.stderr or done.stdout).strip().splitlines()
            cause = said[-1].strip()[:200].rstrip(".") if said else "it stopped, perhaps for lack of memory"
            raise InputError(f"No roads can be read from {self._path.name}. OSRM says: {cause}.")

    def _unusable(self, error: RuntimeError) -> InputError:
        return InputError(
            f"The graph of {self._path.name} cannot be used ({error}). Delete {self._folder()} to have it built again."
        )


@lru_cache(maxsize=16)
def _digest(path: Path, size: int, changed: int) -> str:
    """The size and the time are there to make a changed file miss the cache."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:24]


@lru_cache(maxsize=2)
def _loaded(osrm: Any, folder: Path) -> Any:
    return osrm.OSRM(storage_config=str(folder / _GRAPH), algorithm="CH", use_shared_memory=False)


def _quoted(path: Path) -> str:
    """OSRM's tools parse a path once more themselves, and would stop at its first space."""
    return '"' + re.sub(r'(["\\])', r"\\\1", str(path)) + '"'


def _coordinates(points: Sequence[Point]) -> list[Point]:
    return [(round(longitude, 6), round(latitude, 6)) for latitude, longitude in points]
