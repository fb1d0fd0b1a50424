"""The experiments' results as Markdown, and every search as CSV."""

from collections.abc import Iterable, Sequence
from statistics import mean

from mtjd_core.experiments import design
from mtjd_core.experiments.claims import Claim, algorithm_claims, layout_claims
from mtjd_core.experiments.design import DEFAULT, PUBLISHED_VNSA, SPLIT_C, WHOLE_C, Method, Variant
from mtjd_core.experiments.findings import Findings
from mtjd_core.experiments.running import Trial
from mtjd_core.files.canonical import csv_text
from mtjd_core.model.errors import counted
from mtjd_core.model.layout import PRESETS

# The sums over the 18 cases of the paper's Tables 5 to 9.
PUBLISHED_TRUCKS = dict(zip((*map(Variant, PRESETS), WHOLE_C), (147, 98, 81, 93, 115, 79, 82), strict=True))
_DEARER = 0.001


def trials_csv(trials: Iterable[Trial]) -> str:
    header = [
        "case",
        "method",
        "layout",
        "split",
        "seed",
        "cost",
        "trucks",
        "trucks_lower_bound",
        "seconds",
        "iterations",
    ]
    return csv_text(
        header,
        (
            [
                *(str(t.case), t.method.name, t.variant.layout, str(t.variant.split).lower(), t.seed),
                *(round(t.cost, 4), t.trucks, t.trucks_lower_bound, round(t.seconds, 3), t.iterations),
            ]
            for t in trials
        ),
    )


def report(trials: Sequence[Trial]) -> str:
    findings = Findings(trials)
    measured_by = ["`vnsa-paper`, 100 iterations", "`vnsa`"]
    sections = {
        "Layouts and splitting": _layouts(findings),
        "Algorithms, under layout c": _algorithms(findings),
        "Claims on layouts and splitting": _claims(layout_claims(findings), measured_by),
        "Claims on the algorithms": _claims(algorithm_claims(findings), ["Its iterations", "Equal time"]),
    }
    return "\n".join(f"## {title}\n\n{text}\n" for title, text in sections.items())


def _layouts(findings: Findings) -> str:
    header = ["Layout", "Lower bound", "Trucks in the paper", "Trucks, `vnsa-paper`", "Trucks, `vnsa`"]
    rows = [
        [
            variant.layout if variant.split else f"{variant.layout}, not split",
            f"{findings.total('trucks_lower_bound', DEFAULT, variant):g}",
            str(published),
            *(f"{findings.total('trucks', method, variant):.4g}" for method in (PUBLISHED_VNSA, DEFAULT)),
            *(f"{findings.mean('cost', method, variant):,.1f}" for method in (PUBLISHED_VNSA, DEFAULT)),
        ]
        for variant, published in PUBLISHED_TRUCKS.items()
    ]
    return (
        f"{_table([*header, 'Mean cost, `vnsa-paper`', 'Mean cost, `vnsa`'], rows)}\n\n"
        f"Layout f allows every plan of the others, so where it comes out dearer, that is noise. It does so by more\n"
        f"than {_DEARER:.1%} in {counted(_inversions(findings, PUBLISHED_VNSA), 'case')} with `vnsa-paper`, "
        f"and in {_inversions(findings, DEFAULT)} with `vnsa`."
    )


def _inversions(findings: Findings, method: Method) -> int:
    savings = [findings.savings("cost", (method, Variant(other)), (method, Variant("f"))) for other in "abcde"]
    return sum(max(of_case) > _DEARER for of_case in zip(*savings, strict=True))


def _algorithms(findings: Findings) -> str:
    rows = [
        [
            method.name,
            f"{findings.mean('cost', method):,.1f}",
            f"{0.0 - findings.saving('cost', (method, SPLIT_C), (DEFAULT, SPLIT_C)):+.1%}",
            f"{findings.total('trucks', method):.4g}",
            f"{findings.mean('seconds', method):.2f}",
            f"{findings.mean('iterations', method):,.0f}",
        ]
        for method in design.METHODS
    ]
    return _table(["Method", "Mean cost", "Above `vnsa`", "Trucks", "Seconds", "Iterations"], rows)


def _claims(claims: Iterable[Claim], measured_by: Sequence[str]) -> str:
    rows = []
    for claim in claims:
        measured = [_percent(mean(savings)) for savings in claim.savings]
        measured[-1] += f" ± {claim.margin:.1%}"
        measured += ["–"] * (len(measured_by) - len(measured))
        rows.append([claim.text, _percent(claim.published), *measured, claim.verdict])
    return _table(["Claim", "Saving in the paper", *measured_by, "Verdict"], rows)


def _percent(saving: float | None) -> str:
    return "–" if saving is None else f"{round(saving, 3) + 0.0:.1%}"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))
