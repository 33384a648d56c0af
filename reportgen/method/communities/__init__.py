"""Communities, and the parts inside them. This is our own addition.

find.py is the entry. partition.py has the objective, and leiden.py the search. As stretches of the order, communities
are called regions (region.py).
"""

from reportgen.method.communities.find import Communities, find_communities
from reportgen.method.communities.leiden import best_partition
from reportgen.method.communities.region import NO_REGION, Region, regions_along

__all__ = ["NO_REGION", "Communities", "Region", "best_partition", "find_communities", "regions_along"]
