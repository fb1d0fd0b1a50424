from mtjd_core.ui.shared.shell import begin_page
from mtjd_core.ui.studies.frame import study_page
from mtjd_core.ui.studies.setup import comparison_inputs

workspace, actions = begin_page("Compare")
purpose = "Plan every day with each layout, and see which is cheapest and why."
study_page(workspace, actions, "compare", purpose, workspace.drafts.comparison, comparison_inputs)
