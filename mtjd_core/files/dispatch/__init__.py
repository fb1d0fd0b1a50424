"""What a dispatcher takes from a plan: a workbook, a map layer, and a sheet to print for each truck.

The writers are imported late, since most commands need none of their libraries.
"""

from mtjd_core.model.plan import Plan

WORKBOOK_FILE, SHEETS_FILE, GEOJSON_FILE = "plan.xlsx", "truck-sheets.html", "plan.geojson"
DISPATCH_FILES = (WORKBOOK_FILE, SHEETS_FILE, GEOJSON_FILE)


def dispatch_files(plan: Plan) -> dict[str, str | bytes]:
    return {name: dispatch_file(plan, name) for name in DISPATCH_FILES}


def dispatch_file(plan: Plan, name: str) -> str | bytes:
    from mtjd_core.files.dispatch.geojson import plan_geojson
    from mtjd_core.files.dispatch.sheets import truck_sheets
    from mtjd_core.files.dispatch.workbook import plan_workbook

    if name == WORKBOOK_FILE:
        return plan_workbook(plan)
    return truck_sheets(plan) if name == SHEETS_FILE else plan_geojson(plan)
