"""Which way a pattern's edges run. Every arrow that is drawn or written for a pattern follows this one rule."""

from dataclasses import dataclass
from math import sqrt

from reportgen.describe.parameters import MIN_ARROW_DEVIATIONS, MIN_ARROW_SHARE


@dataclass(frozen=True)
class DirectionCounts:
    """A pattern's edges by the way they run. Forward is to the larger position: from its rows to its columns."""

    forward: int
    backward: int
    both: int

    @property
    def edges(self) -> int:
        return self.forward + self.backward + self.both

    @property
    def sender(self) -> int | None:
        """0 for the rows and 1 for the columns, if clearly most edges run from that side to the other alone."""
        most, fewest = max(self.forward, self.backward), min(self.forward, self.backward)
        beats_a_coin = most - fewest > MIN_ARROW_DEVIATIONS * sqrt(most + fewest)
        return int(self.backward > self.forward) if beats_a_coin and most >= MIN_ARROW_SHARE * self.edges else None

    @property
    def arrow(self) -> str | None:
        """To be read from the rows to the columns. None where the edges are too mixed, or too few, for one."""
        if self.sender is not None:
            return "→←"[self.sender]
        return "↔" if self.both >= MIN_ARROW_SHARE * self.edges > 0 else None
