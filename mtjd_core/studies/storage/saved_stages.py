"""Whether a stage that was read from a file is one that its study could have had."""

from mtjd_core.model.errors import InputError, require_choice, require_whole
from mtjd_core.studies.search import END, Stage
from mtjd_core.studies.settling import SETTLE
from mtjd_core.studies.study import Study


def require_possible(study: Study, stage: Stage) -> None:
    """As the next stage of the study."""
    if not study.stages:
        if stage != study.question.next_stage(study):
            raise InputError("It does not ask the study's question, of its days and with its seeds.")
    else:
        require_choice("purpose", stage.purpose, (*study.question.later_purposes, SETTLE, END.purpose))
        if study.is_finished or (stage.purpose == END.purpose and stage != END):
            raise InputError("It comes after the end of the study.")
        _require_own_variants(study, stage)
    for search in stage.searches:
        study.load_rules(search.day, search.variant)
        if search.start is not None:
            require_whole("start", search.start, low=0, high=len(study.searches) - 1)
            if study.searches[search.start].day != search.day:
                raise InputError("A search starts from a plan of another day.")


def _require_own_variants(study: Study, stage: Stage) -> None:
    question, known = study.question, {variant for earlier in study.stages for variant in earlier.variants}
    if stage.purpose in question.purposes_needing_variants and not stage.variants:
        raise InputError("It has no variants.")
    if foreign := question.foreign_variants(stage, known):
        raise InputError(f"The variant {foreign[0].name!r} does not belong to this study.")
    for variant in stage.variants:
        study.load_rules(next(iter(study.days)), variant)
