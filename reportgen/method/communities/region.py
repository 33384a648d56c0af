"""What a region is."""

from dataclasses import dataclass

import numpy as np

from reportgen.graph import Ints, Span

NO_REGION = -1


@dataclass(frozen=True)
class Region:
    """A community that is one stretch of the order. In a two-mode matrix it has two: its rows and its columns."""

    spans: tuple[Span, ...]

    @property
    def size(self) -> int:
        return sum(last - first + 1 for first, last in self.spans)

    @property
    def positions(self) -> list[int]:
        return [position for first, last in self.spans for position in range(first, last + 1)]


def regions_along(communities: Ints) -> tuple[Region, ...]:
    """The regions by falling size, from the community at each position."""
    starts = np.flatnonzero(np.diff(communities, prepend=NO_REGION - 1)).tolist()
    spans: dict[int, list[Span]] = {}
    for start, stop in zip(starts, [*starts[1:], len(communities)], strict=False):
        spans.setdefault(int(communities[start]), []).append((start, stop - 1))
    regions = (Region(tuple(own)) for community, own in spans.items() if community != NO_REGION)
    return tuple(sorted(regions, key=lambda region: -region.size))
