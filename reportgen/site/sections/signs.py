"""The section on negative weights: the communities that have two sides, and those that oppose each other."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.describe import GraphAnalysis
from reportgen.describe.signs import NegativeTies, OpposedSides
from reportgen.figures import region_letter
from reportgen.site.prose.signs import negative_ties_in_words, side_in_words
from reportgen.site.prose.vertices import VertexNames

MAX_ROWS, MAX_SIDE_CHARS = 10, 90


@dataclass(frozen=True)
class Community:
    """It has no `letter` where the order scatters it."""

    letter: str
    name: str


@dataclass(frozen=True)
class SignsSection:
    """`split` has a community, its two sides and the counts, and `opposed` two communities and theirs."""

    are_hostile: bool
    summary: str
    split: list[tuple[Community, list[str], OpposedSides]]
    opposed: list[tuple[Community, Community, int, int]]
    split_left_out: int
    opposed_left_out: int


def signs_section(
    analysis: GraphAnalysis, negative: NegativeTies | None, split: Sequence[OpposedSides], names: VertexNames
) -> SignsSection | None:
    if not negative or not (split or negative.opposed):
        return None

    def community(index: int) -> Community:
        return Community(region_letter(index) if analysis.regions else "", analysis.names.regions[index].text)

    return SignsSection(
        negative.are_hostile,
        negative_ties_in_words(analysis, negative),
        [
            (community(own.community), [side_in_words(side, names, MAX_SIDE_CHARS) for side in own.sides], own)
            for own in split[:MAX_ROWS]
        ],
        [(community(p.one), community(p.other), p.negative, p.positive) for p in negative.opposed[:MAX_ROWS]],
        len(split[MAX_ROWS:]),
        len(negative.opposed[MAX_ROWS:]),
    )
