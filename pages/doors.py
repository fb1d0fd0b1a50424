from mtjd_core.ui.shared.shell import begin_page
from mtjd_core.ui.studies.frame import study_page
from mtjd_core.ui.studies.setup import doors_inputs

workspace, actions = begin_page("Doors")
purpose = "Find where the side doors should go, and in which order the zones should be."
study_page(workspace, actions, "doors", purpose, workspace.drafts.doors, doors_inputs)
