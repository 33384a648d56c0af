"""One pattern in plain words that never claim more than is there."""

from collections.abc import Sequence

from reportgen.describe.edge_stats import DirectionCounts
from reportgen.method.patterns import Pattern
from reportgen.site.prose.numbers import percent
from reportgen.text import listed

MAX_MEMBERS_NAMED = 3


def is_loose(pattern: Pattern) -> bool:
    return 2 * pattern.edges < pattern.cells


def group_in_words(pattern: Pattern, size: int, vertices: str = "vertices") -> str:
    if pattern.edges == pattern.cells:
        return f"{size:,} {vertices}, all tied to each other"
    kind = "loose group" if is_loose(pattern) else "group"
    return f"{size:,} {vertices} in a {kind}, {percent(pattern.edges, pattern.cells)} of pairs tied"


def two_sides_in_words(
    pattern: Pattern, few: Sequence[str], many: int, fewest_edges: int, modes: tuple[str, str] | None = None
) -> str:
    """`few` names the side to start with, and each of them is tied to at least `fewest_edges` of the `many` others.

    `modes` are the plurals for the two sides, in that order.
    """
    share = f"{percent(pattern.edges, pattern.cells)} of pairs"
    readable = len(few) <= MAX_MEMBERS_NAMED and len(listed(few)) <= 60 and "," not in "".join(few)
    named = readable or len(few) == 1
    subject, others = (listed(few), f"these {many:,}") if named else (f"A set of {len(few):,}", f"{many:,} others")
    if modes:
        subject, others = subject if named else f"{len(few):,} {modes[0]}", f"{many:,} {modes[1]}"
    if 2 * fewest_edges > many:
        return f"{subject}, {'each ' * (len(few) > 1)}tied to {'all' if fewest_edges == many else 'most'} of {others}"
    return f"{subject}, {'loosely' if is_loose(pattern) else 'partly'} tied to {others} ({share})"


def mutuality(direction: DirectionCounts) -> str:
    edges = direction.forward + direction.backward + direction.both
    return (
        f"{percent(direction.both, edges)} of the edges run both ways" if direction.both else "no edge runs both ways"
    )


def directed_sides_in_words(pattern: Pattern, direction: DirectionCounts) -> str:
    """The senders come first. Where no way has most edges, the smaller side does."""
    sizes = [last - first + 1 for first, last in (pattern.rows, pattern.columns)]
    ways, edges = [direction.forward, direction.backward], pattern.edges
    is_one_way = 2 * max(ways) > edges
    if ways[1] > ways[0] if is_one_way else sizes[1] < sizes[0]:
        sizes.reverse()
        ways.reverse()
    one, other = ("this one" if size == 1 else f"these {size:,}" for size in sizes)
    tied = f"{percent(edges, pattern.cells)} of pairs tied"
    if is_one_way:
        return f"{one} → {other}, {percent(ways[0], edges)} of the edges; {tied}"
    if 2 * direction.both > edges:
        return f"{one} ↔ {other}, {percent(direction.both, edges)} of the edges; {tied}"
    shares = (f"{percent(count, edges)} {arrow}" for count, arrow in zip((*ways, direction.both), "→←↔", strict=True))
    return f"{one} and {other}, with edges either way ({', '.join(shares)}); {tied}"
