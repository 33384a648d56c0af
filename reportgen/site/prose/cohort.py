"""A cohort's findings in sentences."""

from collections import Counter
from collections.abc import Callable

from reportgen.cohorts import SIGNIFICANCE_LEVEL, Cohort, Comparison, Contrast, Design, Measure
from reportgen.site.prose.design import design_in_words, level_names
from reportgen.site.prose.numbers import amount, number, significant
from reportgen.text import counted, listed

_WAYS = (("sparser", "denser"), ("weaker", "stronger"))


def cohort_headline(cohort: Cohort) -> str:
    total, comparison = len(cohort.typical.patterns), cohort.comparison
    if comparison is None:
        graphs = counted(len(cohort.members), "graph")
        return f"The typical graph of these {graphs} has {counted(total, 'pattern') if total else 'no pattern'}."
    attribute, count = comparison.design.attribute, len(comparison.differing)
    if not total:
        return f"No pattern differs by {attribute}, since the typical graph has none to compare."
    others = listed([own.name for own in comparison.design.covariates])
    terms = f", allowing for {others}" * bool(others)
    if not count:
        subject = f"None of the {total:,} patterns differs" if total > 1 else "The only pattern does not differ"
        return f"{subject} by {attribute} beyond chance{terms}."
    subject = f"{count:,} of the {total:,} patterns" if total > 1 else "The only pattern"
    terms += f", if these are {comparison.design.subject_count:,} independent subjects" * bool(cohort.doubt)
    return f"{subject} differ{'s' * (count == 1)} by {attribute}{terms}."


def outliers_in_words(cohort: Cohort) -> str:
    names = [cohort.members[member].name for member in cohort.outliers]
    if not names:
        return "No graph stands apart from the rest."
    subject = listed(names) if len(names) <= 3 else f"{len(names):,} graphs, above all {names[0]},"
    return f"{subject} {'are' if names[1:] else 'is'} unusual: far less like the rest than most are."


def odd_one_out_in_words(comparison: Comparison, contrast: Contrast) -> str:
    groups, count = level_names(comparison.design), len(contrast.patterns)
    ways = Counter(
        _WAYS[comparison.telling(pattern) is comparison.weight][shift.own > shift.others]
        for pattern, shift in contrast.patterns.items()
    )
    found = [(way, ways[way]) for pair in _WAYS for way in pair if ways[way]]
    if not count:
        return f"{groups[contrast.group]} is the odd one out in no pattern." if len(groups) > 2 else ""
    if len(groups) > 2:
        told = listed([f"{way} in {f'{k:,}' if k < count else 'each' if k > 1 else 'it'}" for way, k in found])
        return f"{groups[contrast.group]} is the odd one out in {counted(count, 'pattern')}: {told}."
    told = listed([f"{way} in {counted(k, 'pattern')}" for way, k in found])
    if not comparison.design.groups:
        return f"With higher {comparison.design.attribute}, the graphs are {told}."
    return f"Compared with “{groups[1 - contrast.group]}”, “{groups[contrast.group]}” is {told}."


def largest_difference(cohort: Cohort, comparison: Comparison, contrast: Contrast) -> str:
    if not contrast.patterns:
        return ""
    design, (pattern, shift) = comparison.design, next(iter(contrast.patterns.items()))
    several = "It departs most in" if design.groups else "They change most in"
    low, high = ("", "") if design.groups else (f" at {name}" for name in level_names(design))
    amounts = (
        f"a mean weight of {significant(shift.own)}{high} against {significant(shift.others)}{low}"
        if comparison.telling(pattern) is comparison.weight
        else f"{shift.own:.0%} of pairs tied{high} against {shift.others:.0%}{low}"
    )
    name = cohort.typical.pattern_names[pattern]
    return f"{several if len(contrast.patterns) > 1 else 'That is'} pattern {pattern + 1} ({name}), with {amounts}."


def cohort_in_brief(cohort: Cohort) -> list[str]:
    """What the builder of a report should hear at once."""
    told = []
    if comparison := cohort.comparison:
        told = [design_in_words(comparison.design), cohort_headline(cohort), *comparison_warnings(cohort, comparison)]
    return [*told, *([outliers_in_words(cohort)] if cohort.outliers else [])]


def comparison_warnings(cohort: Cohort, comparison: Comparison) -> list[str]:
    design, told = comparison.design, [cohort.doubt] if cohort.doubt else []
    differ = "The groups differ" if design.groups else f"The graphs differ by {design.attribute}"
    if comparison.edges.is_uneven:
        told.append(
            f"{differ} in their number of edges: on average {_extremes(design, comparison.edges, number)}. That alone "
            "can make patterns differ. For weighted graphs, --density gives all the same number."
        )
    if (total := comparison.total_weight) and total.is_uneven:
        told.append(
            f"{differ} in their total weight: on average {_extremes(design, total, amount)}. That alone can make "
            "patterns differ in weight. --no-weights compares only which pairs are tied."
        )
    if comparison.least_p > SIGNIFICANCE_LEVEL:
        told.append(
            f"There are too few subjects for this test to find anything: they can be relabelled in only "
            f"{counted(comparison.permutations, 'other way')}, so no p can be {SIGNIFICANCE_LEVEL:g} or less."
        )
    return told


def _extremes(design: Design, total: Measure, spelled: Callable[[float], str]) -> str:
    means, names, word = total.fitted.ravel(), level_names(design), "in" if design.groups else "at"
    return " and ".join(f"{spelled(means[k])} {word} {names[k]}" for k in (means.argmin(), means.argmax()))


def p_value(p: float) -> str:
    """With the digits that it takes to stay on its side of the level."""
    text = f"{p:.4f}" if p < 0.01 else f"{p:.3f}" if p < 0.1 else f"{p:.2f}"
    return f"{p:.4f}" if p > SIGNIFICANCE_LEVEL >= float(text) else text
