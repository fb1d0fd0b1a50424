"""Whether a stage that was read from a file is one that its study could have had."""

from dataclasses import replace

from mtjd_core.model.errors import InputError, require_choice, require_whole
from mtjd_core.model.layout import Doors
from mtjd_core.studies.comparison.question import Comparison
from mtjd_core.studies.doors.question import DoorSearch
from mtjd_core.studies.doors.selection import CHOSEN, EDGES, FINALISTS, SCREEN
from mtjd_core.studies.fleet_size.question import COUNTS, FleetSizing
from mtjd_core.studies.search import END, Stage
from mtjd_core.studies.settling import SETTLE
from mtjd_core.studies.study import Study
from mtjd_core.studies.variant import Variant

_LATER_PURPOSES = {
    Comparison.kind: (SETTLE, END.purpose),
    FleetSizing.kind: (COUNTS, SETTLE, END.purpose),
    DoorSearch.kind: (SCREEN, FINALISTS, EDGES, CHOSEN, SETTLE, END.purpose),
}


def require_possible(study: Study, stage: Stage) -> None:
    """As the next stage of the study."""
    if not study.stages:
        if stage != study.question.next_stage(study):
            raise InputError("It does not ask the study's question, of its days and with its seeds.")
    else:
        require_choice("purpose", stage.purpose, _LATER_PURPOSES[study.question.kind])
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
    if stage.purpose in (FINALISTS, CHOSEN, COUNTS) and not stage.variants:
        raise InputError("It has no variants.")
    for place, variant in enumerate(stage.variants):
        if isinstance(question, FleetSizing) and stage.purpose == COUNTS:
            own = variant == replace(question.unlimited, name=variant.name, level=variant.level)
        elif isinstance(question, DoorSearch) and stage.purpose != SETTLE and not (stage.purpose == CHOSEN and place):
            own = _is_design(question, variant)
        else:
            own = variant in known
        if not own:
            raise InputError(f"The variant {variant.name!r} does not belong to this study.")
        study.load_rules(next(iter(study.days)), variant)


def _is_design(question: DoorSearch, variant: Variant) -> bool:
    doors, wall = variant.layout, question.wall
    return (
        isinstance(doors, Doors)
        and variant == replace(question.free, name=variant.name, layout=doors)
        and doors in (wall.doors(*doors.doors, order) for order in question.orders)
        and set(doors.doors) <= set(wall.positions)
    )
