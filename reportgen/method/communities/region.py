"""What a region is."""

from dataclasses import dataclass

import numpy as np

from reportgen.graph import Ints, Span

NO_REGION = -1


@dataclass(frozen=True)
class Region:
    """A community, or one of its `parts`, as stretches of the order.

    Where the order keeps it whole it is one stretch, or in a two-mode matrix two: its rows and its columns. Parts come
    by falling size, and there are none where the community does not split.
    """

    spans: tuple[Span, ...]
    parts: tuple["Region", ...] = ()

    @property
    def size(self) -> int:
        return sum(last - first + 1 for first, last in self.spans)

    @property
    def positions(self) -> list[int]:
        return [position for first, last in self.spans for position in range(first, last + 1)]


def regions_along(communities: Ints, parts: Ints | None = None) -> tuple[Region, ...]:
    """The regions by falling size, from the community and the part at each position."""
    starts = np.flatnonzero(np.diff(communities, prepend=NO_REGION - 1)).tolist()
    spans: dict[int, list[Span]] = {}
    for start, stop in zip(starts, [*starts[1:], len(communities)], strict=False):
        spans.setdefault(int(communities[start]), []).append((start, stop - 1))

    def parts_of(community: int) -> tuple[Region, ...]:
        return () if parts is None else regions_along(np.where(communities == community, parts, NO_REGION))

    regions = (Region(tuple(own), parts_of(community)) for community, own in spans.items() if community != NO_REGION)
    return tuple(sorted(regions, key=lambda region: -region.size))
