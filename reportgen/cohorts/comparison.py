"""Whether the patterns differ with an attribute of the graphs, in density or in weight. model.py has the test."""

from dataclasses import dataclass

import numpy as np

from reportgen.cohorts.design import Design
from reportgen.cohorts.parameters import MIN_EDGE_GAP, MIN_SIGNIFICANT_EDGE_GAP, PERMUTATIONS, SIGNIFICANCE_LEVEL
from reportgen.graph import Floats, Ints


@dataclass(frozen=True, eq=False)
class Measure:
    """Something measured in each graph, with a column for each pattern.

    `observed` has the model's rows, `means` a row for each group, and `fitted` the model's mean at each of the design's
    levels. `explained` is the share of variance that the attribute explains. `f` is the statistic.
    """

    observed: Floats
    means: Floats
    fitted: Floats
    explained: Floats
    f: Floats
    p: Floats

    def differs(self, pattern: int) -> bool:
        return bool(self.p[pattern] <= SIGNIFICANCE_LEVEL)

    @property
    def is_uneven(self) -> bool:
        """Of a whole graph's total: whether it differs enough to make patterns differ."""
        gap = np.ptp(self.fitted) / (np.abs(self.fitted).max() or 1)
        return bool(gap >= (MIN_SIGNIFICANT_EDGE_GAP if self.differs(0) else MIN_EDGE_GAP))


@dataclass(frozen=True, eq=False)
class Comparison:
    """Each p of `density` and `weight` allows for all of both. No data could give less than `least_p`.

    `edges` and `total_weight` are of the whole graphs, and are tested only to warn.
    """

    design: Design
    permutations: int
    is_exhaustive: bool
    least_p: float
    density: Measure
    weight: Measure | None
    edges: Measure
    total_weight: Measure | None

    @property
    def measures(self) -> list[Measure]:
        return [self.density, self.weight] if self.weight else [self.density]

    @property
    def means(self) -> Floats:
        """Each group's mean density in each pattern."""
        return self.density.means

    @property
    def p(self) -> Floats:
        """For each pattern, that of its larger statistic."""
        return np.asarray(np.min([measure.p for measure in self.measures], axis=0))

    @property
    def ranking(self) -> list[int]:
        """The patterns, those that differ most clearly coming first."""
        largest = np.max([measure.f for measure in self.measures], axis=0)
        return np.argsort(-largest.round(6), kind="stable").tolist()

    @property
    def differing(self) -> list[int]:
        p = self.p
        return [pattern for pattern in self.ranking if p[pattern] <= SIGNIFICANCE_LEVEL]

    def telling(self, pattern: int) -> Measure:
        """The density, unless the pattern differs only in weight."""
        return next((measure for measure in self.measures if measure.differs(pattern)), self.density)


def compare(
    densities: Floats,
    edge_counts: Ints,
    design: Design,
    seed: int,
    weights: Floats | None = None,
    total_weights: Floats | None = None,
    most_shuffles: int = PERMUTATIONS,
) -> Comparison:
    """The arrays have an entry for every member, also for those that the design leaves out."""
    model = design.model
    shuffles = model.shuffles(seed, most_shuffles)
    density, *weight = _family(design, shuffles, densities, *([] if weights is None else [weights]))
    (edges,) = _family(design, shuffles, edge_counts[:, None].astype(float))
    total = None if total_weights is None else _family(design, shuffles, total_weights[:, None])[0]
    perfect = model.tested @ 2.0 ** np.linspace(0, 1, model.tested.shape[1])[:, None]
    is_exhaustive = len(shuffles) < most_shuffles
    least_p = float(model.test(perfect, shuffles)[1][0]) if is_exhaustive else 1 / (1 + most_shuffles)
    return Comparison(design, len(shuffles), is_exhaustive, least_p, density, next(iter(weight), None), edges, total)


def _family(design: Design, shuffles: Ints, *tables: Floats) -> list[Measure]:
    """Tables of one shape, whose columns are all tested together."""
    model, observed = design.model, [design.observed(table) for table in tables]
    f, p = (np.split(own, len(tables)) for own in model.test(np.hstack(observed), shuffles))
    in_groups = model.tested.T[: len(design.groups)]
    averaging, fitting = in_groups / in_groups.sum(axis=1, keepdims=True), model.fitting(design.levels)
    return [
        Measure(rows, averaging @ rows, fitting @ rows, model.explained(rows), own_f, own_p)
        for rows, own_f, own_p in zip(observed, f, p, strict=True)
    ]
