"""The pages without a browser: every kind of problem draws, and bad settings give messages."""

import io
import json

import pytest
import xlsxwriter
from streamlit.testing.v1 import AppTest

from mtjd_core.ui.shared import shell
from mtjd_core.ui.shared.shell import ALGORITHMS_PAGE, FLEET_PAGE, ORDERS_PAGE, PLAN_PAGE
from tests.random_cases import random_problem
from tests.support import ROOT, problem_of, rule_case, shop


@pytest.fixture
def app():
    return AppTest.from_file(str(ROOT / "app.py"), default_timeout=200).run()


def widget(widgets, label):
    return next(each for each in widgets if each.label == label)


def metrics(app):
    return {metric.label: metric.value for metric in app.metric}


def show(app, page):
    app.switch_page(page).run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def solve_and_show(app, orders, scenario, seconds=0.1):
    workspace = app.session_state.workspace
    workspace.load_orders("test", {"": orders})
    workspace.load_scenario(scenario)
    show(app, ORDERS_PAGE)
    show(app, FLEET_PAGE)
    workspace.search.seconds = seconds
    workspace.solve()
    workspace.run.wait(200)
    return show(app, PLAN_PAGE)


@pytest.mark.parametrize("seed", range(8))
def test_any_problem_passes_through_the_pages_unchanged(app, seed):
    problem = random_problem(seed, 10, cut_oversize=seed % 2 == 0)
    solve_and_show(app, problem.orders, problem.scenario)
    run = app.session_state.workspace.run
    assert (run.scenario.fleet, run.scenario.travel) == (problem.scenario.fleet, problem.scenario.travel)
    assert (run.scenario.windows, run.scenario.depot) == (problem.scenario.windows, problem.orders.depot)
    if run.result.plan.trucks:
        widget(app.selectbox, "Single out a truck").select("1").run()
        assert not app.exception
        assert any("Set the bulkheads of truck 1" in text.value for text in app.markdown)


def test_unserved_orders_come_with_their_reasons(app):
    solve_and_show(app, *rule_case("too-few-trucks"))
    assert metrics(app).items() >= {"Cost": "130.00", "Trucks": "1", "Served": "57.1%"}.items()
    assert "2 orders unserved, 9 in all" in app.warning[0].value
    assert app.dataframe[0].value["Reason"].str.startswith("The fleet ran out").all()


@pytest.mark.parametrize("customers", [(), (shop("A", 0, 99),)], ids=["no customers", "nothing fits"])
def test_a_plan_with_no_trucks_draws(app, customers):
    problem = problem_of(*customers)
    assert metrics(solve_and_show(app, problem.orders, problem.scenario))["Trucks"] == "0"


def test_the_generator_loads_its_orders(app):
    show(app, ORDERS_PAGE)
    widget(app.number_input, "Customers").set_value(17)
    widget(app.number_input, "Days").set_value(2)
    widget(app.button, "Generate").click().run()
    assert (metrics(app)["Customers"], len(widget(app.selectbox, "Day").options)) == ("17", 2)


def test_another_sheet_of_a_workbook_is_chosen(app):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        for name, frozen in (("Monday", 3), ("Tuesday", 8)):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, ["id", "x", "y", "frozen"])
            sheet.write_row(1, 0, ["A", 1, 2, frozen])
    show(app, ORDERS_PAGE).file_uploader[0].upload("week.xlsx", data.getvalue()).run()
    assert metrics(app)["Frozen"] == "3"
    widget(app.selectbox, "Sheet").select("Tuesday").run()
    assert metrics(app)["Frozen"] == "8"


def test_wrong_doors_give_a_message_and_are_kept_to_be_mended(app):
    show(app, FLEET_PAGE)
    widget(app.selectbox, "Layout").select("doors").run()
    widget(app.number_input, "First door at (m)").set_value(2.0).run()
    assert "first door ends at 2.9 m" in app.error[0].value.replace("\\", "")
    assert widget(show(app, PLAN_PAGE).button, "Solve").disabled
    assert widget(show(app, FLEET_PAGE).number_input, "First door at (m)").value == 2.0


def test_truck_types_are_added_and_removed(app):
    show(app, FLEET_PAGE)
    widget(app.button, "Add a type of truck").click().run()
    widget(app.number_input, "Capacity").set_value(50.0).run()
    widget(app.button, "Remove this type").click().run()
    assert [(each.name, each.capacity) for each in app.session_state.workspace.scenario().fleet] == [("Type 2", 200)]


def test_the_algorithm_and_its_parameters_are_chosen_on_the_plan_page(app):
    show(app, PLAN_PAGE)
    widget(app.selectbox, "Algorithm").select("exact").run()
    assert ("limit is 30 customers" in app.warning[0].value, widget(app.button, "Solve").disabled) == (True, True)
    widget(app.selectbox, "Algorithm").select("vns-paper").run()
    widget(app.number_input, "VNS iterations").set_value(7)
    widget(app.button, "Solve").click().run()
    app.session_state.workspace.run.wait(200)
    assert any("trying 7 plans, with vns-paper" in caption.value for caption in show(app, PLAN_PAGE).caption)


def test_a_proof_is_shown(app):
    app.session_state.workspace.search.algorithm = "exact"
    assert "proved optimal" in solve_and_show(app, *rule_case("leave-late"), seconds=30).success[0].value


def test_three_curves_are_overlaid_and_each_plan_opens(app):
    show(app, ALGORITHMS_PAGE)
    widget(app.number_input, "Seconds for each").set_value(0.3)
    widget(app.button, "Run all three").click().run()
    workspace = app.session_state.workspace
    workspace.race[-1].wait(200)
    curves = json.loads(show(app, ALGORITHMS_PAGE).get("plotly_chart")[0].proto.spec)["data"]
    assert [curve["y"][-1] for curve in curves] == [run.result.plan.cost for run in workspace.race]
    assert [run.result.algorithm for run in workspace.race] == ["vnsa", "vnsa-paper", "vns-paper"]
    app.button(key="open-vns-paper").click().run()
    assert metrics(app)["Cost"] == f"{curves[2]['y'][-1]:,.2f}"


def test_compiling_is_announced(monkeypatch):
    monkeypatch.setattr(shell, "is_compiled", lambda: False)
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=200).run()
    assert "Compiling the solver" in app.info[0].value
