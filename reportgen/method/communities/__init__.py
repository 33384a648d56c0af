"""Communities (leiden.py). Once a community is one stretch of the order, it is called a region (region.py)."""

from reportgen.method.communities.leiden import beat_chance, community_bits, drop_incohesive, find_communities
from reportgen.method.communities.region import NO_REGION, Region, regions_along

__all__ = [
    "NO_REGION",
    "Region",
    "beat_chance",
    "community_bits",
    "drop_incohesive",
    "find_communities",
    "regions_along",
]
