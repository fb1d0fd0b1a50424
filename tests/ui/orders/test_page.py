import io

import xlsxwriter

from mtjd_core.ui.shared.shell import ORDERS_PAGE
from tests.ui.driving import metrics, show, widget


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
