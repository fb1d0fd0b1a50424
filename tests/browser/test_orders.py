"""Files that need the planner's help: a table of places, hidden rows, and a column for each product."""

from playwright.sync_api import expect

from tests.support import CASES

EXPORTS = CASES / "exports"


def test_order_lines_and_then_their_places(visit):
    planner = visit()
    planner.upload(EXPORTS / "two-files.orders.csv")
    planner.sees("If the coordinates are in a table of customers")
    planner.settle()
    planner.page.locator("input[type=file]").last.set_input_files(EXPORTS / "two-files.places.csv")
    planner.sees("The places come from two-files.places.csv")
    expect(planner.metric("Customers")).to_have_text("2")


def test_hidden_rows_are_left_out_on_request(visit):
    planner = visit()
    planner.upload(EXPORTS / "hidden-row.xlsx")
    expect(planner.metric("Customers")).to_have_text("3")
    planner.settle()
    planner.page.get_by_text("Leave out hidden rows and columns").click()
    expect(planner.metric("Customers")).to_have_text("2")


def test_products_are_mapped_to_their_zones(visit):
    planner = visit()
    planner.upload(EXPORTS / "column-per-product.csv")
    planner.sees("Columns taken")
    for product, zone in (("Milk", "Refrigerated"), ("Yoghurt", "Refrigerated"), ("Tins", "Ambient")):
        planner.settle()
        planner.choose(product, f"{zone} quantity")
    planner.settle()
    planner.button("Read it with these columns").click()
    expect(planner.metric("Refrigerated")).to_have_text("11")
