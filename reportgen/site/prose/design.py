"""A comparison's design and its test in sentences."""

import numpy as np

from reportgen.cohorts import SIGNIFICANCE_LEVEL, Comparison, Design, Variable
from reportgen.site.prose.numbers import significant
from reportgen.text import counted, listed

MAX_GROUPS_NAMED = 6
_OCCASIONS = {"ses": "session", "session": "session", "run": "run", "task": "task", "visit": "visit"}


def design_in_words(design: Design) -> str:
    """As "24 subjects, 2 sessions each, compared within subjects"."""
    parts, averaged = [counted(design.subject_count, "subject")], np.bincount(design.rows)
    if design.is_paired:
        occasion = _OCCASIONS.get(design.attribute.casefold(), "condition" if design.groups else "occasion")
        parts.append(f"{_range(np.bincount(design.row_subjects).tolist(), occasion)} each")
        if averaged.max() > 1:
            parts.append(f"with the {_range(averaged.tolist(), 'graph')} of each {occasion} averaged")
    else:
        parts.append(f"{_range(averaged.tolist(), 'graph')} each" + " (averaged)" * bool(averaged.max() > 1))
    slope = "" if design.groups else f" along {design.attribute} as a number"
    parts.append(f"compared {'within' if design.is_paired else 'between'} subjects{slope}")
    if design.covariates:
        parts.append(f"allowing for {listed([f'{own.name} ({_kind(own)})' for own in design.covariates])}")
    return f"{', '.join(parts)}."


def level_names(design: Design) -> list[str]:
    """The groups, or the two values of a number that stand for low and high."""
    if design.groups:
        return [f"{design.attribute} {name}" if name.isdecimal() else name for name in design.groups]
    values = design.levels.ravel().tolist()
    digits = next((k for k in range(4, 17) if len({f"{value:.{k}g}" for value in values}) > 1), 17)
    return [f"{design.attribute} {float(f'{value:.{digits}g}'):.15g}".replace(" -", " −") for value in values]


def groups_in_words(design: Design) -> str:
    """With the number of subjects in each."""
    if not design.groups:
        return f"from {significant(design.variable.columns.min())} to {significant(design.variable.columns.max())}"
    sizes = [f"{name} ({len(design.rows_in(k)):,})" for k, name in enumerate(design.groups)]
    return listed(sizes) if len(sizes) <= MAX_GROUPS_NAMED else counted(len(sizes), "group")


def test_in_words(comparison: Comparison) -> str:
    design, count = comparison.design, f"{comparison.permutations:,}"
    measures = "density and mean weight each get" if comparison.weight else "density gets"
    effect = "the differences between the groups" if design.groups else f"its slope along {design.attribute}"
    others = listed([own.name for own in design.covariates])
    moved = f"What {others} cannot explain was" if others else f"The values of {design.attribute} were"
    where = "within each subject" if design.is_paired else f"among the {design.subject_count:,} subjects"
    return (
        f"In a linear model, a pattern's {measures} an F for {effect}, which does not assume equal variances. {moved} "
        f"shuffled {where}, {f'in all {count} other ways' if comparison.is_exhaustive else f'{count} times'}"
        f"{', by the method of Freedman and Lane' * bool(others)}. A p is how often the largest F of any pattern "
        f"reached this one, which allows for the number of patterns{' and for both measures' * bool(comparison.weight)}"
        f". A pattern is said to differ at p ≤ {SIGNIFICANCE_LEVEL:g}."
    )


def _range(counts: list[int], noun: str) -> str:
    return f"{min(counts):,} to " * (min(counts) < max(counts)) + counted(max(counts), noun)


def _kind(variable: Variable) -> str:
    return counted(len(variable.groups), "group") if variable.groups else "a number"
