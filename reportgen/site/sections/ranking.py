"""The section on a ranking: the matrix in its order, its tiers, and the heaviest ties that run against it."""

from dataclasses import dataclass, field
from math import isnan

from markupsafe import Markup

from reportgen import figures
from reportgen.describe.hierarchy import Hierarchy
from reportgen.describe.weights import arc_weights
from reportgen.site.prose.numbers import amount
from reportgen.site.prose.ranking import ranking_sentence, tiers_in_words, what_is_counted
from reportgen.site.prose.vertices import VertexNames

MAX_TIES_LISTED = 6


@dataclass(frozen=True)
class TieAgainst:
    """From the vertex at the later place in the ranking to that at the earlier. Places count from 1."""

    tail: str
    head: str
    places: tuple[int, int]
    weights: str


@dataclass(frozen=True)
class RankingSection:
    """It has no `matrix` where the explorer shows that order, and no figure at all on an abridged page."""

    leads: bool
    sentence: str
    counts: str
    matrix: Markup | None
    tiers: Markup | None
    tier_words: str
    is_weighted: bool
    against: list[TieAgainst]
    against_count: int
    downloads: dict[str, str] = field(repr=False)


def ranking_section(hierarchy: Hierarchy, names: VertexNames, is_abridged: bool) -> RankingSection:
    analysis = hierarchy.analysis
    drawn = {} if is_abridged else {"ranking.svg": figures.ranking_matrix, "tiers.svg": figures.tier_figure}
    files = {name: draw(hierarchy) for name, draw in drawn.items()}
    return RankingSection(
        leads=hierarchy.ranking.leads,
        sentence=ranking_sentence(hierarchy, names),
        counts=what_is_counted(hierarchy),
        matrix=Markup(files["ranking.svg"]) if files and analysis.ordering.kind != "rank" else None,
        tiers=Markup(files["tiers.svg"]) if files else None,
        tier_words=tiers_in_words(hierarchy),
        is_weighted=hierarchy.is_weighted,
        against=_ties_against(hierarchy, names),
        against_count=int((hierarchy.climbs < 0).sum()),
        # Two files more for each step would swell a long series.
        downloads={} if analysis.graph.step else files,
    )


def _ties_against(hierarchy: Hierarchy, names: VertexNames) -> list[TieAgainst]:
    arcs = hierarchy.heaviest_against(MAX_TIES_LISTED)
    weights = [""] * len(arcs)
    if hierarchy.is_weighted:
        weights = [
            amount(along) + ("" if isnan(back) else f", and {amount(back)} back")
            for along, back in arc_weights(hierarchy.graph, arcs).tolist()
        ]
    return [
        TieAgainst(
            names.all[hierarchy.positions[tail]], names.all[hierarchy.positions[head]], (tail + 1, head + 1), own
        )
        for (tail, head), own in zip(arcs.tolist(), weights, strict=True)
    ]
