import json
import math
import re

import pytest
from playwright.sync_api import expect

from mtjd_core import Doors, check_plan, read_scenario
from tests.support import CASES, RULES, assert_serves_bogota, bogota_files, rows_of

# A row for each product and no depot row. The customers are 0.1 degrees north and south of the depot.
PRODUCTS = """\
Date,ClientID,Lat,Lon,Kg,ProductType
2026-03-17,North,10.1,20,300,Chilled
2026-03-17,North,10.1,20,150,Dry
2026-03-17,South,9.9,20,400,Chilled
2026-03-17,South,9.9,20,60,Frozen
"""


def test_from_upload_to_a_downloaded_plan(visit, tmp_path):
    (tmp_path / "day.csv").write_text(PRODUCTS)
    planner = visit("/fleet")  # straight to a page, as from a bookmark
    planner.go_to("Orders")
    planner.upload(tmp_path / "day.csv")
    expect(planner.metric("Refrigerated")).to_have_text("700")
    expect(planner.button("Solve")).to_be_disabled()

    planner.go_to("Fleet and rules")
    settings = {"Latitude": 10, "Longitude": 20, "Opens": "06:00", "Capacity": 500, "Cost per km": 0.5}
    for label, value in {**settings, "Speed (km/h)": 30, "Minutes per stop": 25}.items():
        planner.type(label, value)
    planner.type("Capacity", 900)
    planner.choose("Layout", "My own doors")
    planner.sees("Bulkhead 1: 1.10 m to 2.40 m")
    planner.type("Second door at (m)", 3)
    planner.sees("Bulkhead 1: 1.10 m to 3.00 m")
    planner.go_to("Orders")
    expect(planner.metric("Fewest trucks")).to_have_text("2")
    planner.go_to("Fleet and rules")
    expect(planner.field("Capacity")).to_have_value("900")

    planner.solve()
    # One truck holds 662 refrigerated, so two go, each 11.12 km out and back, times 1.3.
    cost = 2 * 100 + 4 * math.radians(0.1) * 6371.0088 * 1.3 * 0.5
    expect(planner.metric("Cost")).to_have_text(f"{cost:.2f}")
    assert planner.map_shows(1, 2)
    planner.choose("Single out a truck", "Truck 2")
    assert planner.map_shows(2, without=[1])

    planner.download("Download the plan", tmp_path)
    plan = check_plan(tmp_path)
    assert (plan.broken_rules, plan.unserved, plan.cost) == ((), (), pytest.approx(cost))
    assert json.loads((tmp_path / "summary.json").read_text())["cost"] == pytest.approx(cost)
    assert [row["start"] for row in rows_of(tmp_path / "plan.csv")] == ["06:00", "06:29", "07:23"] * 2
    assert read_scenario(tmp_path / "scenario.toml").fleet[0].layout == Doors(7.2, (0.2, 3))


def test_a_run_outlasts_pages_and_reloads_and_stays_private(visit, tmp_path):
    planner = visit()
    planner.upload(CASES / "files" / "awkward-names.csv")
    expect(planner.metric("Customers")).to_have_text("6")
    planner.go_to("Plan")
    planner.search_for(900, cores=1)
    planner.button("Solve").click()
    planner.sees("Cost of the best plan")
    planner.page.go_back()
    expect(planner.metric("Customers")).to_have_text("6")
    expect(planner.page).to_have_url(re.compile(r"\d/\?work="))
    planner.page.reload()
    expect(planner.metric("Customers")).to_have_text("6")
    planner.go_to("Plan")
    planner.button("Stop").click()
    planner.sees("Stopped after")

    planner.choose("Single out a truck", "Truck 1")
    for name in ("<b>Bold</b> & Co", "![logo](x.png)", "@@=(", 'Łódź, "Deli"'):
        planner.sees(name)
    assert planner.map_shows(1)
    planner.button("Single files").click()
    assert len(rows_of(planner.download("Stops (plan.csv)", tmp_path))) == 8
    planner.page.keyboard.press("Escape")

    planner.go_to("Fleet and rules")
    planner.type("Capacity", 150)
    planner.go_to("Plan")
    planner.sees("have changed since this search began")
    expect(visit().metric("Customers")).to_have_text("80")


def test_bad_input_is_named_and_a_plane_is_drawn(visit, tmp_path):
    planner = visit("/orders")
    planner.upload(CASES / "files" / "word-in-quantity.csv")
    planner.sees("row 3 (Café Nord), column 'refrigerated': 'tbc' is not a number.")
    expect(planner.metric("Customers")).to_have_text("80")

    planner.upload(RULES / "no-road.csv")
    expect(planner.metric("Customers")).to_have_text("3")
    planner.go_to("Fleet and rules")
    planner.open_scenario(RULES / "no-road.toml", RULES / "no-road.distances.csv")
    planner.download("Save the scenario", tmp_path)
    assert read_scenario(tmp_path / "scenario.toml").travel == read_scenario(RULES / "no-road.toml").travel
    planner.solve()
    expect(planner.metric("Cost")).to_have_text("122.00")
    planner.sees("1 order unserved")
    assert planner.map_shows(1)


def test_a_public_day_is_served_legally(visit, tmp_path):
    day, scenario = bogota_files(tmp_path)
    planner = visit()
    planner.upload(day)
    expect(planner.metric("Customers")).to_have_text(str(len({row["ClientID"] for row in rows_of(day)})))
    planner.go_to("Fleet and rules")
    planner.open_scenario(scenario)
    planner.go_to("Plan")
    planner.search_for(2)
    planner.solve()
    planner.download("Download the plan", tmp_path)
    assert_serves_bogota(tmp_path, day)
