import math

import numpy as np
import pytest

from mtjd_core import Depot, Doors, InputError, Matrix, Ranges, Scenario, Travel, TruckType, Windows, read_scenario
from mtjd_core.files.archive import zipped
from mtjd_core.files.scenario import parse_uploaded_scenario, scenario_files
from tests.random_cases import random_problem
from tests.support import CASES, truck

FLEET = '[[fleet]]\nname = "a"\ncapacity = 10\nlayout = "c"\n'


def parsed(text, **others):
    return parse_uploaded_scenario({"s.toml": text.encode(), **others})


def test_the_defaults():
    scenario = parsed(FLEET)
    assert (scenario.split, scenario.objective, scenario.cut_oversize, scenario.service) == (True, "cost", False, 0)
    assert scenario.fleet == (TruckType("a", 10, "c", 0, 1, 0, None, None, None),)
    assert scenario.windows == Windows("mixed", 0, 0, 0, 0, 1)
    assert (scenario.travel.speed_for(True), scenario.travel.speed_for(False), scenario.travel.detour) == (40, 60, 1.3)


def test_a_scenario_of_format_1_with_every_key():
    distances = Matrix(("depot", "A"), np.array([[0, 4.5], [math.inf, 0]]))
    assert read_scenario(CASES / "formats" / "scenario-1" / "scenario.toml") == Scenario(
        fleet=(
            TruckType("rigid", 200, Doors(7.2, (0.2, 2.4), 1, 0.5, ("ambient", "frozen", "refrigerated")), 90, 0.8, 20),
            TruckType("van", 40, Ranges((0.1, 0.3), (0.7, 0.9)), count=2, max_duration=540, slots=10),
        ),
        split=False,
        objective="trucks",
        cut_oversize=True,
        service=12,
        depot=Depot((4.7, -74.1), 360, 1560, geographic=True),
        travel=Travel(30, 1.4, "dimacs", distances, distances),
        windows=Windows("paper", 10, 20, 0.1, 0.2, 3),
    )


@pytest.mark.parametrize("seed", range(40))
def test_what_is_written_reads_back_equal(seed):
    scenario = random_problem(seed, 3).scenario
    assert parse_uploaded_scenario({"all.zip": zipped(scenario_files(scenario))}) == scenario


def test_awkward_names_read_back():
    scenario = Scenario([truck(name='x"\nlayout = "LAYOUT"\n\\ é'), truck(name="=1")], depot=Depot((1, -2), 0.5))
    assert parsed(scenario_files(scenario)["scenario.toml"]) == scenario


def test_a_file_saved_by_notepad_reads():
    assert parse_uploaded_scenario({"s.toml": FLEET.replace("\n", "\r\n").encode("utf-8-sig")}) == parsed(FLEET)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("split = true", r"no \[\[fleet\]\]"),
        ("split = yes", "not valid TOML.*line 1"),
        ("splitt = true\n" + FLEET, "'splitt' is unknown.*Did you mean 'split'"),
        (FLEET + "fixedcost = 1", r"\[\[fleet\]\] number 1.*Did you mean 'fixed_cost'"),
        (FLEET + "split = false", "belongs at the top of the file"),
        (FLEET + "[windows]\nlate_tolerence = 1", r"\[windows\].*Did you mean 'late_tolerance'"),
        (FLEET + '[windows]\nmode = "mixd"', "Did you mean 'mixed'"),
        (FLEET.replace("capacity = 10\n", ""), "'capacity' is missing"),
        (FLEET.replace("10", '"ten"'), "capacity must be a number, not 'ten'"),
        (FLEET.replace('"c"', "{ frozn = [0, 1] }"), "layout.*Did you mean 'frozen'"),
        (FLEET.replace('"c"', "{ frozen = 1 }"), r"frozen range must be \[lowest, highest\]"),
        (FLEET.replace('"c"', "{ length = 7 }"), "'doors' is missing"),
        ('split = "no"\n' + FLEET, "split must be true or false"),
        ("travel = 3\n" + FLEET, r"\[travel\]: This must be a table"),
        (FLEET + "[depot]\nlat = 1\nx = 2", "either lat and lon, or x and y"),
        (FLEET + '[depot]\nx = 1\ny = 2\nopens = "six"', "opens must be HH:MM"),
    ],
)
def test_a_fault_names_the_file_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=f"^s.toml: .*{message}"):
        parsed(text)


def test_an_uploaded_scenario_opens_no_file_of_the_server(tmp_path):
    (tmp_path / "km.csv").write_text("id,depot\ndepot,0\n")
    with pytest.raises(InputError, match="Upload that file too"):
        parsed(f"{FLEET}[travel]\ndistances = '{tmp_path / 'km.csv'}'")


def test_units_read_back():
    scenario = parsed(f'{FLEET}[travel]\ndistances = "m.csv"\ndistance_unit = "m"', **{"m.csv": b"id,depot\ndepot,7"})
    assert (scenario.travel.distance_unit, scenario.travel.duration_unit) == ("m", "min")
    assert parse_uploaded_scenario({"all.zip": zipped(scenario_files(scenario))}) == scenario


@pytest.mark.parametrize(
    "key",
    [
        *("max_distance", "maxDistance", "max_km", "distance_limit", "range", "max_route_length", "max_stops"),
        *("toll_cost", "min_duration"),
        *("overtime_cost", "min_capacity", "max_speed", "skills", "stop_cost"),
    ],
)
def test_a_thing_that_does_not_exist_is_told_so(key):
    with pytest.raises(InputError, match=r"There is no such (limit|setting)") as refusal:
        parsed(f"{FLEET}{key} = 1")
    assert "Did you mean" not in str(refusal.value)


@pytest.mark.parametrize(
    ("key", "meant"),
    [
        ("max_weight", "payload"),
        ("max_trips", "trips"),
        ("reload_time", "reload"),
        ("break_duration", "break_minutes"),
        ("breaks", "break_after"),
    ],
)
def test_other_names_for_the_working_days_keys_are_recognised(key, meant):
    with pytest.raises(InputError, match=f"Did you mean '{meant}'"):
        parsed(f"{FLEET}{key} = 1")


def test_the_working_day_reads_back_and_is_left_unsaid_where_it_is_not_used():
    day = 'trips = 3\nreload = "00:30"\npayload = 7000\nbreak_after = "04:30"\nbreak_minutes = 45'
    fleet = FLEET.replace('"c"', '{ length = 8, doors = [1], order = ["frozen", "refrigerated"] }')
    scenario = parsed(f"ambient_in_refrigerated = true\n{fleet}{day}")
    assert (scenario.fleet[0].reload, scenario.fleet[0].break_after) == (30, 270)
    assert parsed(scenario_files(scenario)["scenario.toml"]) == scenario
    plain = scenario_files(parsed(FLEET))["scenario.toml"]
    assert not any(key in plain for key in ("trips", "reload", "ambient_in"))


def test_a_limit_on_distance_is_not_taken_for_its_cost():
    with pytest.raises(InputError, match="no such limit") as refusal:
        read_scenario(CASES / "exports" / "max-distance.toml")
    assert "distance_cost" not in str(refusal.value)


@pytest.mark.parametrize(
    ("key", "meant"),
    [
        *(("capcity", "capacity"), ("Capacity", "capacity"), ("cap", "capacity"), ("fixed-costs", "fixed_cost")),
        *(("cost_per_km", "distance_cost"), ("max_time", "max_duration"), ("maxduraton", "max_duration")),
        *(("vehicles", "count"), ("hourly_cost", "hour_cost"), ("cuont", "count"), ("nmae", "name")),
    ],
)
def test_another_name_for_a_key_leads_to_it(key, meant):
    with pytest.raises(InputError, match=f"Did you mean '{meant}'"):
        parsed(f"{FLEET}{key} = 1")


def test_the_limit_on_types_of_truck():
    def fleet(types):
        return "".join(FLEET.replace('"a"', f'"{number}"') for number in range(types))

    assert len(parsed(fleet(1000)).fleet) == 1000
    for types in (1001, 100_000):
        with pytest.raises(InputError, match=f"{types:,} types of truck, and the limit is 1,000"):
            parsed(fleet(types))
    with pytest.raises(InputError, match="the limit is 1,000"):
        Scenario([truck(name=str(number)) for number in range(1001)])


@pytest.mark.parametrize(
    "line",
    ["a." * 5000 + "a = 1", '"=".' * 5000 + "a = 1", "service = 0x" + "f" * 9000, 'travel.distances = "\\u0000"'],
    ids=["parts", "quoted parts", "number", "file name"],
)
def test_what_would_overwhelm_the_parser_or_the_system_is_refused(tmp_path, line):
    (tmp_path / "s.toml").write_text(f"{line}\n{FLEET}")
    with pytest.raises(InputError, match=r"far too long|name of a CSV file"):
        read_scenario(tmp_path / "s.toml")
