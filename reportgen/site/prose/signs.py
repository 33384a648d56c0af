"""Negative weights in words: communities with two opposed sides, and hostility between communities."""

from collections.abc import Sequence

from reportgen.describe import GraphAnalysis
from reportgen.describe.signs import NegativeTies, OpposedSides
from reportgen.figures import region_letter
from reportgen.graph import Ints
from reportgen.site.prose.numbers import percent
from reportgen.site.prose.vertices import VertexNames
from reportgen.text import counted, listed

MAX_COMMUNITIES_NAMED = 4


def community_mark(analysis: GraphAnalysis, index: int) -> str:
    """Its letter, or its name where the order scatters the communities, so that no figure has their letters."""
    return region_letter(index) if analysis.regions else f"the community of {analysis.names.regions[index].short}"


def hostility_between(negative: NegativeTies) -> str:
    """The end of a sentence about camps."""
    if negative.between == negative.count:
        return f"all {negative.count:,} hostile ties run between camps"
    return f"{negative.between:,} of the {negative.count:,} hostile ties run between camps"


def negative_ties_in_words(analysis: GraphAnalysis, negative: NegativeTies) -> str:
    """How many there are, and how many of them lie inside communities."""
    share = percent(negative.count, negative.count + negative.positive_count)
    told = f"{counted(negative.count, 'tie')} ({share}) {'is' if negative.count == 1 else 'are'} "
    told += "hostile" if negative.are_hostile else "negative"
    if not analysis.communities:
        return f"{told}."
    inside, where = negative.inside, "a region" if analysis.regions else "a community"
    return f"{told}, of which {f'{inside:,}' if inside else 'none'} lie{'s' * (inside < 2)} inside {where}."


def most_opposed(analysis: GraphAnalysis, negative: NegativeTies) -> str:
    """How many pairs of communities are opposed, with the counts of the one that has the most negative ties."""
    if not negative.opposed:
        return ""
    pair = negative.opposed[0]
    who = f"{community_mark(analysis, pair.one)} and {community_mark(analysis, pair.other)}"
    word = "hostile" if negative.are_hostile else "opposed"
    ties = f"{pair.negative:,} of the {pair.negative + pair.positive:,}" if pair.positive else f"all {pair.negative:,}"
    if len(negative.opposed) > 1:
        pairs = f"{len(negative.opposed):,} pairs of {'regions' if analysis.regions else 'communities'}"
        return f"{pairs} are {word} to each other. Between {who}, {ties} ties are negative."
    return f"{who[0].upper()}{who[1:]} are {word} to each other: {ties} ties between them are negative."


def sides_in_words(analysis: GraphAnalysis, split: Sequence[OpposedSides], names: VertexNames) -> str:
    """Which communities have two sides, with the strongest member of each side of the first."""
    if not split:
        return ""
    marks = [community_mark(analysis, own.community) for own in split]
    who = listed(marks)
    if len(split) > MAX_COMMUNITIES_NAMED or not analysis.regions:
        many = "regions" if analysis.regions else "communities"
        who = f"The {len(split)}" if len(split) == len(analysis.communities) else f"{len(split):,} of the"
        who = f"{who} {many}" if len(split) > 1 else f"One of the {many}"
    one, other = (f"“{names.all[side[0]]}”" for side in split[0].sides)
    if len(split) == 1:
        return f"{who} has two opposed sides: that of {one} and that of {other}."
    return f"{who} each have two opposed sides: in {marks[0]}, that of {one} and that of {other}."


def side_in_words(side: Ints, names: VertexNames, room: int) -> str:
    told = names.fitting(side.tolist(), room)
    return " · ".join(told) + f" +{len(side) - len(told):,}" * (len(side) > len(told))
