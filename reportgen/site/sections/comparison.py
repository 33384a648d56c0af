"""The part of a cohort's page that compares its groups."""

from dataclasses import dataclass
from itertools import islice

from markupsafe import Markup

from reportgen.cohorts import SIGNIFICANCE_LEVEL, Cohort, Comparison, Contrast, Shift, contrasts
from reportgen.describe.attributes import Attribute
from reportgen.figures import CohortMatrices, Colours, dot_plot
from reportgen.site.limits import MAX_DOT_PLOT_CHARS
from reportgen.site.prose.cohort import (
    comparison_warnings,
    groups_in_words,
    largest_difference,
    odd_one_out_in_words,
    p_value,
    test_in_words,
)
from reportgen.site.prose.vertices import VertexNames

MAX_GROUPS_DRAWN = 8
MAX_PATTERNS_LISTED = 4
MAX_SHIFTS_LISTED = 4
MAX_MEMBERS_LISTED = 30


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
    design, names = comparison.design, VertexNames(cohort.typical.ordered)
    by_size = sorted(range(len(design.groups)), key=lambda group: -len(design.graphs_in(group)))
    # Of two groups, each one's contrast is the other's with the signs changed.
    drawn = [1] if len(by_size) == 2 else sorted(by_size[:MAX_GROUPS_DRAWN])
    found = sorted(contrasts(cohort, comparison, drawn), key=lambda contrast: -len(contrast.patterns))
    groups = [_group_view(comparison, contrast, matrices, names) for contrast in found]
    return ComparisonSection(
        attribute=design.attribute,
        sizes=groups_in_words(comparison),
        largest=largest_difference(cohort, found[0]),
        warnings=comparison_warnings(comparison),
        test=test_in_words(comparison),
        groups=groups,
        groups_left_out=max(len(by_size) - MAX_GROUPS_DRAWN, 0),
        plots=_plots(cohort, comparison, colours, names),
        downloads={
            "difference.svg" if len(by_size) == 2 else f"difference-{contrast.group + 1}.svg": str(view.matrices[-1])
            for contrast, view in sorted(zip(found, groups, strict=True), key=lambda pair: pair[0].group)
        },
    )


def _group_view(comparison: Comparison, contrast: Contrast, matrices: CohortMatrices, names: VertexNames) -> GroupView:
    groups = comparison.design.groups
    name, is_pair = groups[contrast.group], len(groups) == 2
    against = groups[0] if is_pair else "the others"
    shares = {against: contrast.others, name: contrast.own} if is_pair else {name: contrast.own}
    differences = contrast.own - contrast.others
    drawn = [matrices.group(group, own) for group, own in shares.items()]
    drawn.append(matrices.difference(f"{name} minus {against}", differences, list(contrast.patterns)))
    ties = [(_kinds(*key), shift) for key, shift in islice(contrast.ties.items(), MAX_SHIFTS_LISTED)]
    vertices = [
        (names.all[position], shift) for position, shift in islice(contrast.vertices.items(), MAX_SHIFTS_LISTED)
    ]
    # Where the test finds nothing, a list of the largest differences would be a list of accidents.
    is_described = bool(contrast.patterns)
    return GroupView(
        name=name,
        against=against,
        sentence=odd_one_out_in_words(comparison, contrast),
        matrices=list(map(Markup, drawn)),
        patterns=list(islice(contrast.patterns.items(), MAX_PATTERNS_LISTED)),
        ties=ties if is_described else [],
        vertices=vertices if is_described else [],
    )


def _kinds(attribute: Attribute, one: str, other: str) -> str:
    where = f"within {one}" if one == other else f"between {one} and {other}"
    return where if attribute.from_labels else f"{attribute.name}: {where}"


def _plots(cohort: Cohort, comparison: Comparison, colours: Colours, names: VertexNames) -> list[PatternPlot]:
    plots, room = [], MAX_DOT_PLOT_CHARS
    for pattern in comparison.ranking:
        members = [
            names.separator.join(names.all[side.start : side.stop][:MAX_MEMBERS_LISTED])
            + (f" and {len(side) - MAX_MEMBERS_LISTED:,} more" if len(side) > MAX_MEMBERS_LISTED else "")
            for side in cohort.typical.patterns[pattern].members.values()
        ]
        p, plot = float(comparison.p[pattern]), Markup(dot_plot(cohort, comparison, pattern, colours[pattern]))
        plots.append(PatternPlot(pattern, members, p_value(p), p <= SIGNIFICANCE_LEVEL, plot))
        if (room := room - len(plot) - sum(map(len, members))) <= 0:
            break
    return plots
