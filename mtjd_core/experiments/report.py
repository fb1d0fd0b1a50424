"""The experiments' results as Markdown, and every search as CSV."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import replace

from mtjd_core.experiments import design
from mtjd_core.experiments.averages import Averages
from mtjd_core.experiments.claims import Claim, algorithm_claims, layout_claims
from mtjd_core.experiments.design import CONDITIONS, DEFAULT, FITTED_VNSA, PUBLISHED_VNSA, SPLIT_C, Condition
from mtjd_core.experiments.running import Trial
from mtjd_core.files.canonical import csv_text
from mtjd_core.model.errors import counted, figure
from mtjd_core.model.paper_settings import PaperSettings, share_of_cooling_above

# The sums over the 18 cases of the paper's Tables 5 to 9.
PUBLISHED_TRUCKS = dict(zip(CONDITIONS, (147, 98, 81, 93, 115, 79, 82), strict=True))
_COLUMNS = (
    "case method layout split seed cost trucks trucks_lower_bound seconds iterations mix delivered start_temperature"
)
_DEARER = 0.001


def trials_csv(trials: Iterable[Trial]) -> str:
    return csv_text(
        _COLUMNS.split(),
        (
            [
                *(str(t.case), t.method.name, t.condition.layout, str(t.condition.split).lower(), t.seed),
                *(round(t.cost, 4), t.trucks, t.trucks_lower_bound, round(t.seconds, 3), t.iterations),
                *("varied" if t.condition.varied else "even", round(t.delivered, 4)),
                "" if t.start_temperature is None else round(t.start_temperature, 4),
            ]
            for t in trials
        ),
    )


def report(trials: Sequence[Trial]) -> str:
    averages = Averages(trials)
    sections = {
        "Layouts and splitting": [_layouts(averages), _quantity(averages), _noise(averages)],
        "Claims on layouts and splitting": _claims(
            {"Even mix": [*layout_claims(averages)], "Varied mix": [*layout_claims(averages, varied=True)]}
        ),
        "Algorithms, under layout c on the even mix": [_algorithms(averages), _temperatures(averages)],
        "Claims on the algorithms": _claims({"Saving here": [*algorithm_claims(averages)]}),
    }
    return "\n".join("\n\n".join([f"### {title}", *parts]) + "\n" for title, parts in sections.items())


def _layouts(averages: Averages) -> str:
    def trucks_and_cost(method: design.Method, condition: Condition) -> str:
        return f"{averages.total('trucks', method, condition):.4g} at {averages.mean('cost', method, condition):,.1f}"

    def with_bound(condition: Condition) -> tuple[str, str]:
        return f"{averages.total('trucks_lower_bound', DEFAULT, condition):.4g}", trucks_and_cost(DEFAULT, condition)

    header = ["Layout", "The paper's trucks", "Even mix, `vnsa-paper` as published"]
    header += [f"{mix} mix, {what}" for mix in ("Even", "Varied") for what in ("lower bound", "`vnsa`")]
    rows = [
        [
            condition.layout if condition.split else f"{condition.layout}, not split",
            str(published),
            trucks_and_cost(PUBLISHED_VNSA, condition),
            *with_bound(condition),
            *with_bound(replace(condition, varied=True)),
        ]
        for condition, published in PUBLISHED_TRUCKS.items()
    ]
    return _table(header, rows)


def _quantity(averages: Averages) -> str:
    totals = [averages.total("delivered", method, condition) for method, condition in design.searches()]
    least, most = figure(min(totals)), figure(max(totals))
    delivered = f"the same quantity, {most} in all" if least == most else f"from {least} to {most}, so they differ"
    return _paragraph(
        f"A cell gives the trucks of all cases, and the mean cost of a case. The layouts delivered {delivered}."
    )


def _noise(averages: Averages) -> str:
    def inversions(method: design.Method, varied: bool) -> str:
        free = method, Condition("f", varied=varied)
        others = [(method, replace(each, varied=varied)) for each in CONDITIONS if each.layout != "f"]
        excess = zip(*(averages.savings("cost", free, other).by_case.values() for other in others), strict=True)
        dearer = [-min(of_case) for of_case in excess if -min(of_case) > _DEARER]
        return f"{counted(len(dearer), 'case')} (by up to {max(dearer):.1%})" if dearer else "no case"

    return _paragraph(
        f"Layout f allows every plan of the other rows, so where it comes out dearer than one of them, that is the "
        f"search's noise. With `vnsa` it does so by more than {_DEARER:.1%} in {inversions(DEFAULT, False)} on the "
        f"even mix, and in {inversions(DEFAULT, True)} on the varied mix. With `vnsa-paper` it does so in "
        f"{inversions(PUBLISHED_VNSA, False)}."
    )


def _algorithms(averages: Averages) -> str:
    rows = [
        [
            f"`{method.algorithm}`",
            method.setting,
            f"{averages.mean('cost', method):,.1f}",
            _percent(-averages.savings("cost", (method, SPLIT_C), (DEFAULT, SPLIT_C)).mean),
            f"{averages.total('trucks', method):.4g}",
            f"{averages.mean('seconds', method):.2f}",
            f"{averages.mean('iterations', method):,.0f}",
        ]
        for method in design.METHODS
    ]
    return _table(["Algorithm", "Run", "Mean cost", "Above `vnsa`", "Trucks", "Seconds", "Iterations"], rows)


def _temperatures(averages: Averages) -> str:
    starts = averages.by_case("start_temperature", FITTED_VNSA).values()
    return _paragraph(
        f"The data gave start temperatures from {min(starts):.1f} to {max(starts):.1f}. The stretched cooling spends "
        f"{share_of_cooling_above(PaperSettings(), max(starts)):.0%} of its time above all of them. That handicap is "
        f"ours and not the paper's, so its run decides no claim."
    )


def _claims(columns: dict[str, list[Claim]]) -> list[str]:
    """Each column has the same claims, measured in its own way."""
    header = ["Claim", "Saving in the paper", *(cell for title in columns for cell in (title, "Verdict"))]
    rows = [
        [claims[0].text, _percent(claims[0].published), *(cell for claim in claims for cell in _judged(claim))]
        for claims in zip(*columns.values(), strict=True)
    ]
    if any(claim.has_dissent for claims in columns.values() for claim in claims):
        return [_table(header, rows), "† At least one of the families C, R and RC does not lean that way."]
    return [_table(header, rows)]


def _judged(claim: Claim) -> tuple[str, str]:
    saving = f"{_percent(claim.savings.mean)} ± {_percent(claim.savings.margin)}"
    return saving, claim.verdict + " †" * claim.has_dissent


def _percent(saving: float | None) -> str:
    return "–" if saving is None else f"{round(saving, 3) + 0.0:.1%}"


def _paragraph(text: str) -> str:
    return textwrap.fill(text, 120, break_on_hyphens=False)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))
