from mtjd_core.ui.shared.shell import begin_page
from mtjd_core.ui.studies.frame import study_page
from mtjd_core.ui.studies.setup import fleet_inputs

workspace, actions = begin_page("Fleet size")
purpose = "Find the smallest fleet that serves every day."
study_page(workspace, actions, "fleet", purpose, workspace.drafts.fleet, fleet_inputs)
