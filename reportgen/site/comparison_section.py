"""The part of a cohort's page that compares its groups."""

from dataclasses import dataclass
from itertools import islice

from markupsafe import Markup

from reportgen.cohorts import SIGNIFICANCE_LEVEL, Cohort, Comparison, Contrast, Shift, contrasts
from reportgen.describe.attributes import Attribute
from reportgen.figures import CohortMatrices, Colours, dot_plot
from reportgen.site import cohort_words
from reportgen.site.listing import Names

MOST_GROUPS_DRAWN = 8
PATTERNS_TOLD = 4
SHIFTS_TOLD = 4
MEMBERS_TOLD = 30
# Room on the page, in characters.
ROOM_FOR_PLOTS = 1_000_000


@dataclass(frozen=True)
class GroupView:
    """A group against the others. The last of the `matrices` is the difference."""

    name: str
    against: str
    sentence: str
    matrices: list[Markup]
    patterns: list[tuple[int, Shift]]
    ties: list[tuple[str, Shift]]
    vertices: list[tuple[str, Shift]]


@dataclass(frozen=True)
class PatternPlot:
    pattern: int
    members: list[str]
    p: str
    differs: bool
    plot: Markup


@dataclass(frozen=True)
class ComparisonSection:
    attribute: str
    sizes: str
    largest: str
    warnings: list[str]
    test: str
    groups: list[GroupView]
    groups_left_out: int
    plots: list[PatternPlot]
    downloads: dict[str, str]


def comparison_section(
    cohort: Cohort, comparison: Comparison, matrices: CohortMatrices, colours: Colours
) -> ComparisonSection:
    design, names = comparison.design, Names(cohort.typical.ordered)
    by_size = sorted(range(len(design.groups)), key=lambda group: -len(design.graphs_in(group)))
    # Of two groups, each one's contrast is the other's with the signs changed.
    drawn = [1] if len(by_size) == 2 else sorted(by_size[:MOST_GROUPS_DRAWN])
    found = sorted(contrasts(cohort, comparison, drawn), key=lambda contrast: -len(contrast.patterns))
    groups = [_group_view(comparison, contrast, matrices, names) for contrast in found]
    return ComparisonSection(
        attribute=design.attribute,
        sizes=cohort_words.groups(comparison),
        largest=cohort_words.largest_difference(cohort, found[0]),
        warnings=cohort_words.warnings(comparison),
        test=cohort_words.test(comparison),
        groups=groups,
        groups_left_out=max(len(by_size) - MOST_GROUPS_DRAWN, 0),
        plots=_plots(cohort, comparison, colours, names),
        downloads={
            "difference.svg" if len(by_size) == 2 else f"difference-{contrast.group + 1}.svg": str(view.matrices[-1])
            for contrast, view in sorted(zip(found, groups, strict=True), key=lambda pair: pair[0].group)
        },
    )


def _group_view(comparison: Comparison, contrast: Contrast, matrices: CohortMatrices, names: Names) -> GroupView:
    groups = comparison.design.groups
    name, is_pair = groups[contrast.group], len(groups) == 2
    against = groups[0] if is_pair else "the others"
    shares = {against: contrast.others, name: contrast.own} if is_pair else {name: contrast.own}
    differences = contrast.own - contrast.others
    drawn = [matrices.group(group, own) for group, own in shares.items()]
    drawn.append(matrices.difference(f"{name} minus {against}", differences, list(contrast.patterns)))
    ties = [(_kinds(*key), shift) for key, shift in islice(contrast.ties.items(), SHIFTS_TOLD)]
    vertices = [(names.all[position], shift) for position, shift in islice(contrast.vertices.items(), SHIFTS_TOLD)]
    # Where the test finds nothing, a list of the largest differences would be a list of accidents.
    is_described = bool(contrast.patterns)
    return GroupView(
        name=name,
        against=against,
        sentence=cohort_words.odd_one_out(comparison, contrast),
        matrices=list(map(Markup, drawn)),
        patterns=list(islice(contrast.patterns.items(), PATTERNS_TOLD)),
        ties=ties if is_described else [],
        vertices=vertices if is_described else [],
    )


def _kinds(attribute: Attribute, one: str, other: str) -> str:
    where = f"within {one}" if one == other else f"between {one} and {other}"
    return where if attribute.from_labels else f"{attribute.name}: {where}"


def _plots(cohort: Cohort, comparison: Comparison, colours: Colours, names: Names) -> list[PatternPlot]:
    plots, room = [], ROOM_FOR_PLOTS
    for pattern in comparison.ranking:
        members = [
            names.separator.join(names.all[side.start : side.stop][:MEMBERS_TOLD])
            + (f" and {len(side) - MEMBERS_TOLD:,} more" if len(side) > MEMBERS_TOLD else "")
            for side in cohort.typical.patterns[pattern].members.values()
        ]
        p, plot = float(comparison.p[pattern]), Markup(dot_plot(cohort, comparison, pattern, colours[pattern]))
        plots.append(PatternPlot(pattern, members, cohort_words.p_value(p), p <= SIGNIFICANCE_LEVEL, plot))
        if (room := room - len(plot) - sum(map(len, members))) <= 0:
            break
    return plots
