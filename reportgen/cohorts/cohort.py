"""All that is known about one cohort."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.cohorts.alignment import AlignedGraphs
from reportgen.cohorts.comparison import Comparison, compare
from reportgen.cohorts.design import Design, Member
from reportgen.cohorts.typical import are_outliers, likeness, pattern_densities
from reportgen.describe import GraphAnalysis
from reportgen.graph import Floats


@dataclass(frozen=True, eq=False, repr=False)
class Cohort:
    """Graphs on the same vertices. `typical` is the analysis of the graph of their most common edges.

    `densities` has a row for each of the `members` and a column for each of the typical graph's patterns. `likeness`
    is each member's mean correlation with the others. `comparison` is None unless groups were compared. `tables` name
    the files that describe the members, and `command` has the words of the call that builds the cohort again.
    """

    name: str
    members: tuple[Member, ...]
    aligned: AlignedGraphs
    typical: GraphAnalysis
    densities: Floats
    likeness: Floats
    comparison: Comparison | None
    notes: tuple[str, ...] = ()
    tables: tuple[str, ...] = ()
    command: tuple[str, ...] = ()

    @classmethod
    def of(
        cls,
        members: Sequence[Member],
        aligned: AlignedGraphs,
        typical: GraphAnalysis,
        design: Design | None = None,
        notes: Sequence[str] = (),
    ) -> "Cohort":
        densities = pattern_densities(aligned, typical)
        comparison = compare(densities, aligned.edge_counts, design, typical.settings.seed) if design else None
        name = typical.graph.name
        return cls(name, tuple(members), aligned, typical, densities, likeness(aligned), comparison, tuple(notes))

    def fingerprint(self) -> list[object]:
        """The parts of a cache key. The densities and the comparison follow from these."""
        edges = (own.tobytes() for own in (self.aligned.pairs, *self.aligned.edges))
        compared = self.comparison and self.comparison.design.attribute
        return [*self.typical.fingerprint(), *edges, self.members, compared, self.notes, self.tables]

    @property
    def least_alike(self) -> list[int]:
        """The members' indices, from the one least like the rest."""
        return self.likeness.round(9).argsort(kind="stable").tolist()

    @property
    def outliers(self) -> list[int]:
        """Those of `least_alike` that are far less like the rest than a usual member is."""
        apart = are_outliers(self.likeness)
        return [member for member in self.least_alike if apart[member]]

    def __repr__(self) -> str:
        return f"<Cohort {self.name!r}: {len(self.members)} graphs, {len(self.typical.patterns)} patterns>"
