"""Whether a graph's patterns beat those of copies rewired to keep every degree."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Chance:
    """The bits that the graph saves beside those that each copy saves.

    `p` is None for the quick check. A graph that its degrees fix completely has no copies, and is not beyond chance.
    """

    beyond_chance: bool
    bits_saved: float
    copies_saved: tuple[float, ...]
    p: float | None = None

    @property
    def copies(self) -> int:
        return len(self.copies_saved)

    @property
    def rewirable(self) -> bool:
        return self.copies > 0
