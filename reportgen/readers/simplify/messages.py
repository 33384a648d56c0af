"""What to tell of a graph's reading, collected by kind. `Graph` says what the kinds mean."""

from dataclasses import dataclass, field, replace

from reportgen.graph import Graph


@dataclass
class GraphMessages:
    """All but the `announcements` become notes too."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)
    losses: list[str] = field(default_factory=list)
    announcements: list[str] = field(default_factory=list)

    def added_to(self, graph: Graph) -> Graph:
        return replace(
            graph,
            notes=(*graph.notes, *self.notes, *self.losses, *self.warnings, *self.advice),
            warnings=(*graph.warnings, *self.warnings),
            advice=(*graph.advice, *self.advice),
            losses=(*graph.losses, *self.losses),
            announcements=(*graph.announcements, *self.announcements),
        )


def percent(share: float) -> str:
    return f"{100 * share:.3g}%"
