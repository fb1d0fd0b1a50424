"""Driving the pages without a browser."""

from mtjd_core.ui.shared.shell import FLEET_PAGE, ORDERS_PAGE, PLAN_PAGE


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


def texts(elements):
    """As they read on the page."""
    return " ".join(each.value for each in elements).replace("\\", "").replace("\u200b", "")


def upload_orders(app, data):
    widget(show(app, ORDERS_PAGE).file_uploader, "Orders file").upload("day.csv", data).run()
    assert not app.exception, app.exception[0].stack_trace
