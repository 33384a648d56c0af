"""The default order: each community in one stretch, its region, with order and patterns fitted to each other."""

from reportgen.method.communities.fitted_order import fit_order, fit_score, quick_fit_score
from reportgen.method.communities.reassignment import warm_up
from reportgen.method.communities.region import NO_REGION, Region, regions_along

__all__ = ["NO_REGION", "Region", "fit_order", "fit_score", "quick_fit_score", "regions_along", "warm_up"]
