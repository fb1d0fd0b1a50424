"""`mtjd check`: a plan folder put to the evaluator again."""

from argparse import Namespace

from mtjd_core.cli.shared.command import Command, cost_words, folder_argument, note, print_checked, warn, warn_of_doubts
from mtjd_core.files.checking import check_folder


def run_check(options: Namespace) -> int:
    check = check_folder(options.folder)
    warn_of_doubts(check.plan.problem, own_depot=True)
    if check.edited_trucks:
        renewed = "times, breaks" if "break_after" in check.plan.problem.working_day else "times"
        note(f"Edited, and so given new {renewed} and bulkheads: truck {', '.join(check.edited_trucks)}.")
    for text in check.notes:
        note(text)
    if check.written_cost is not None and abs(check.written_cost - check.plan.cost) > 0.01:
        written = cost_words(check.written_cost, check.plan.problem.scenario.units)
        note(f"summary.json gives the cost as {written}, which no longer holds.")
    if check.warning:
        warn(check.warning)
    return print_checked(check.plan)


COMMAND = Command("check", "cost a plan folder again and list the rules that it breaks", folder_argument, run_check)
