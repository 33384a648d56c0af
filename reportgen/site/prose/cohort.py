"""A cohort's findings in sentences."""

from reportgen.cohorts import SIGNIFICANCE_LEVEL, Cohort, Comparison, Contrast
from reportgen.site.prose.numbers import number
from reportgen.text import counted, listed

MAX_GROUPS_NAMED = 6


def cohort_headline(cohort: Cohort) -> str:
    total, comparison = len(cohort.typical.patterns), cohort.comparison
    if comparison is None:
        graphs = counted(len(cohort.members), "graph")
        return f"The typical graph of these {graphs} has {counted(total, 'pattern') if total else 'no pattern'}."
    attribute, count = comparison.design.attribute, len(comparison.differing)
    if not total:
        return f"No pattern differs by {attribute}, since the typical graph has none to compare."
    if not count:
        subject = f"None of the {total:,} patterns differs" if total > 1 else "The only pattern does not differ"
        return f"{subject} by {attribute} beyond chance."
    subject = f"{count:,} of the {total:,} patterns" if total > 1 else "The only pattern"
    return f"{subject} differ{'s' * (count == 1)} by {attribute}."


def outliers_in_words(cohort: Cohort) -> str:
    names = [cohort.members[member].name for member in cohort.outliers]
    if not names:
        return "No graph stands apart from the rest."
    subject = listed(names) if len(names) <= 3 else f"{len(names):,} graphs, above all {names[0]},"
    return f"{subject} {'are' if names[1:] else 'is'} unusual: far less like the rest than most are."


def groups_in_words(comparison: Comparison) -> str:
    design = comparison.design
    sizes = [f"{name} ({len(design.graphs_in(k)):,})" for k, name in enumerate(design.groups)]
    return listed(sizes) if len(sizes) <= MAX_GROUPS_NAMED else counted(len(sizes), "group")


def odd_one_out_in_words(comparison: Comparison, contrast: Contrast) -> str:
    groups, count = comparison.design.groups, len(contrast.patterns)
    denser = sum(shift.own > shift.others for shift in contrast.patterns.values())
    ways = {"sparser": count - denser, "denser": denser}
    name = groups[contrast.group]
    if not count:
        return f"{name} is the odd one out in no pattern." if len(groups) > 2 else ""
    if len(groups) == 2:
        told = listed([f"{way} in {counted(k, 'pattern')}" for way, k in ways.items() if k])
        return f"Compared with “{groups[1 - contrast.group]}”, “{name}” is {told}."
    told = listed(
        [f"{way} in {k:,}" if k < count else f"{way} in {'each' if k > 1 else 'it'}" for way, k in ways.items() if k]
    )
    return f"{name} is the odd one out in {counted(count, 'pattern')}: {told}."


def largest_difference(cohort: Cohort, contrast: Contrast) -> str:
    if not contrast.patterns:
        return ""
    pattern, shift = next(iter(contrast.patterns.items()))
    subject = "It departs most in" if len(contrast.patterns) > 1 else "That is"
    name = cohort.typical.pattern_names[pattern]
    return f"{subject} pattern {pattern + 1} ({name}), with {shift.own:.0%} of pairs tied against {shift.others:.0%}."


def cohort_in_brief(cohort: Cohort) -> list[str]:
    """What the builder of a report should hear at once."""
    compared = [cohort_headline(cohort), *comparison_warnings(cohort.comparison)] if cohort.comparison else []
    return [*compared, *([outliers_in_words(cohort)] if cohort.outliers else [])]


def comparison_warnings(comparison: Comparison) -> list[str]:
    told = []
    if comparison.edges_differ:
        ends = (int(comparison.mean_edges.argmin()), int(comparison.mean_edges.argmax()))
        means = " and ".join(f"{number(comparison.mean_edges[k])} in {comparison.design.groups[k]}" for k in ends)
        told.append(
            f"The groups differ in their number of edges: on average {means}. That alone can make patterns differ. "
            "For weighted graphs, --density gives all the same number."
        )
    if comparison.least_p > SIGNIFICANCE_LEVEL:
        told.append(
            f"There are too few subjects for this test to find anything: they can be relabelled in only "
            f"{counted(comparison.permutations, 'other way')}, so no p can be {SIGNIFICANCE_LEVEL:g} or less."
        )
    return told


def test_in_words(comparison: Comparison) -> str:
    design = comparison.design
    if design.is_paired:
        moved = "Some subjects have graphs in several groups, so the groups were shuffled within each subject"
    elif design.subject_count < len(design.graphs):
        moved = f"The groups were shuffled among the {design.subject_count:,} subjects, each with all its graphs"
    else:
        moved = f"The groups were shuffled among the {len(design.graphs):,} graphs, each taken as a subject of its own"
    count = f"{comparison.permutations:,}"
    return (
        f"A pattern's statistic is the share of its densities' variance that the groups explain. {moved}, "
        f"{f'in all {count} other ways' if comparison.is_exhaustive else f'{count} times'}. Its p is how often the "
        "largest statistic of any pattern reached its own, which allows for the number of patterns. "
        f"It is said to differ at p ≤ {SIGNIFICANCE_LEVEL:g}."
    )


def p_value(p: float) -> str:
    """With the digits that it takes to stay on its side of the level."""
    text = f"{p:.4f}" if p < 0.01 else f"{p:.3f}" if p < 0.1 else f"{p:.2f}"
    return f"{p:.4f}" if p > SIGNIFICANCE_LEVEL >= float(text) else text
