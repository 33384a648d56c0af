"""The pattern table and the lists of pairs, cut to what a page can carry."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from reportgen import figures
from reportgen.describe import GraphAnalysis
from reportgen.describe.edge_stats import DirectionCounts, pattern_edge_stats
from reportgen.describe.members import MemberRanking
from reportgen.figures import region_letter
from reportgen.graph import Graph, Ints
from reportgen.method.communities import NO_REGION
from reportgen.method.patterns import Pattern
from reportgen.site import wording
from reportgen.site.nouns import Nouns

MOST_ROWS = 200
NAMED_IN_A_FLOW = 3
FEWEST_ROWS = 20
LONGEST_NAME = 120
# Room on the page, in characters.
ROOM_FOR_ROWS = 1_200_000
ROOM_ON_A_PAGE = 4_300_000
ROOM_FOR_A_SIDE = 6_000
ROOM_BEFORE_FOLDING = 50
ROOM_FOR_MISSING = 20_000
ROOM_FOR_MISSING_BESIDE_A_PICTURE = 1_000
ROOM_FOR_UNEXPLAINED = 60_000

_UNSHOWABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
Partners = tuple[int, Sequence[int]]


@dataclass(frozen=True)
class Pairs:
    """Pairs of vertices as lines of one name and its partners; `shown` of `total` fitted."""

    lines: list[tuple[str, str]]
    shown: int
    total: int


@dataclass(frozen=True)
class Side:
    """Members: the `first` are in plain sight, `more` are not, and of those `cut` are not even among the `rest`."""

    first: str
    rest: str
    more: int
    cut: int


@dataclass(frozen=True)
class Row:
    """`flow` names some of the senders and of the receivers where most edges run one way, and `sides` follow it."""

    number: int
    pattern: Pattern
    kind: str
    colour: str
    words: str
    sides: list[Side]
    missing: Pairs
    make_up: tuple[Markup, str] | None
    detail: Markup | None
    name: str
    evidence: str
    place: str
    flow: tuple[str, str] | None
    first_sender: int | None
    mean_weight: str

    @property
    def size(self) -> int:
        parts = [*(side.first + side.rest for side in self.sides), *(self.make_up or ()), self.detail or ""]
        return sum(map(len, parts)) + sum(len(name) + len(others) + 20 for name, others in self.missing.lines)


class Names:
    """What the page calls each vertex: its label, with its id where labels are equal."""

    def __init__(self, graph: Graph) -> None:
        uses = Counter(graph.labels)
        self.all = [
            showable(label if uses[label] == 1 and label.strip() else f"{label} ({own_id})".strip())
            for own_id, label in zip(graph.ids, graph.labels, strict=True)
        ]
        self.separator = "; " if any("," in name for name in self.all) else ", "

    def fitting(self, positions: Iterable[int], room: int) -> list[str]:
        names = []
        for position in positions:
            if room <= 0:
                break
            names.append(self.all[position])
            room -= len(names[-1]) + len(self.separator)
        return names

    def of_side(self, positions: Sequence[int]) -> Side:
        names = self.fitting(positions, ROOM_FOR_A_SIDE)
        folds = sum(map(len, names)) > 2.5 * ROOM_BEFORE_FOLDING
        shown = len(self.fitting(positions, ROOM_BEFORE_FOLDING)) if folds else len(names)
        first, rest = self.separator.join(names[:shown]), self.separator.join(names[shown:])
        return Side(first, rest, len(positions) - shown, len(positions) - len(names))

    def in_brief(self, positions: Sequence[int]) -> str:
        first, rest = positions[:NAMED_IN_A_FLOW], len(positions[NAMED_IN_A_FLOW:])
        return self.separator.join(self.all[k] for k in first) + (f" and {rest:,} more" if rest else "")

    def of_pairs(self, partners: Iterable[Partners], total: int, room: int) -> Pairs:
        lines, shown = [], 0
        for vertex, others in partners:
            if room <= 0:
                break
            if names := self.fitting(others, room):
                lines.append((self.all[vertex], self.separator.join(names)))
                shown += len(names)
                room -= sum(map(len, lines[-1])) + 20
        return Pairs(lines, shown, total)


def home_regions(analysis: GraphAnalysis) -> list[int]:
    """The region under which each pattern is listed, or NO_REGION if it has no single one."""
    return [rows if rows == columns else NO_REGION for rows, columns in analysis.pattern_regions]


def pattern_rows(analysis: GraphAnalysis, colours: tuple[str, ...], names: Names, taken: int) -> list[Row]:
    """The heaviest patterns of each region in turn, as many as there is room for beside the `taken` characters."""
    graph, pictured, make_up = analysis.ordered, figures.is_pictured(analysis), figures.shown_composition(analysis)
    nouns, ties, ranking = Nouns.of(analysis), pattern_edge_stats(analysis), MemberRanking(graph)
    rows, room = [], min(ROOM_FOR_ROWS, ROOM_ON_A_PAGE - taken)
    for_missing = ROOM_FOR_MISSING_BESIDE_A_PICTURE if pictured else ROOM_FOR_MISSING
    for index in _in_turns(home_regions(analysis))[:MOST_ROWS]:
        pattern, name, direction = analysis.patterns[index], analysis.names.patterns[index], ties[index].direction
        flow = name.sender is not None
        # Senders come before receivers, rows before columns, and else the few before the many.
        turned = (
            name.sender == 1
            if flow
            else nouns.row_count is None and _smaller_side_first(pattern)[0].start != pattern.rows[0]
        )
        way = slice(None, None, -1 if turned else 1)
        ranked = [side.tolist() for side in ranking.of_sides(pattern)[way]]
        row = Row(
            number=index + 1,
            pattern=pattern,
            kind="loose " * wording.is_loose(pattern) + pattern.kind,
            colour=colours[index],
            words=_in_words(graph, pattern, names, nouns, None if graph.modes else direction),
            sides=[names.of_side(side) for side in ranked],
            missing=names.of_pairs(_missing(graph, pattern), pattern.cells - pattern.edges, for_missing),
            make_up=(Markup(make_up.bar(index)), _shares(make_up.counts(index))) if make_up else None,
            detail=Markup(figures.pattern_detail(analysis, colours, index)) if pictured else None,
            name=showable(name.text),
            evidence=name.evidence,
            place=_place(list(analysis.pattern_regions[index])[way], flow),
            flow=(names.in_brief(ranked[0]), names.in_brief(ranked[1])) if flow else None,
            first_sender=pattern.sides[way][0][0] if flow else None,
            mean_weight=wording.significant(ties[index].mean_weight),
        )
        rows.append(row)
        if (room := room - row.size) <= 0 and len(rows) >= FEWEST_ROWS:
            break
    return sorted(rows, key=lambda row: row.number)


def _in_turns(homes: Sequence[int]) -> list[int]:
    """The patterns' indices: the heaviest of all, then the first of each region, the second of each, and so on."""
    seen: Counter[int] = Counter()
    ranks = []
    for home in homes:
        ranks.append(seen[home])
        seen[home] += 1
    return sorted(range(len(homes)), key=lambda index: (index >= FEWEST_ROWS, ranks[index]))


def unexplained(graph: Graph, edge_patterns: Ints, names: Names) -> Pairs:
    first, second = graph.edges()[edge_patterns < 0].T
    vertices, starts, counts = np.unique(first, return_index=True, return_counts=True)
    partners = ((v, second[at : at + count].tolist()) for v, at, count in zip(vertices, starts, counts, strict=True))
    return names.of_pairs(partners, len(first), ROOM_FOR_UNEXPLAINED)


def showable(name: str) -> str:
    name = _UNSHOWABLE.sub(" ", name)
    return name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 1]}…"


def _smaller_side_first(pattern: Pattern) -> list[range]:
    return sorted(pattern.members.values(), key=len)


def _ties_into(graph: Graph, these: range, those: range) -> list[int]:
    bounds = (graph.neighbours(vertex).searchsorted((those.start, those.stop)) for vertex in these)
    return [int(stop - start) for start, stop in bounds]


def _place(regions: Sequence[int], is_flow: bool) -> str:
    if NO_REGION in regions or regions[0] == regions[1]:
        return ""
    return (", from {} to {}" if is_flow else ", between {} and {}").format(*map(region_letter, regions))


def _in_words(graph: Graph, pattern: Pattern, names: Names, nouns: Nouns, direction: DirectionCounts | None) -> str:
    if pattern.kind == "clique":
        words = wording.group_in_words(pattern, pattern.rows[1] - pattern.rows[0] + 1, nouns.rows.many)
        return f"{words}; {wording.mutuality(direction)}" if direction else words
    if direction:
        return wording.directed_sides_in_words(pattern, direction)
    few, many = _smaller_side_first(pattern)
    if nouns.row_count is not None and len(few) > wording.NAMED_IN_A_SENTENCE:
        few, many = pattern.members.values()
    kinds = None if nouns.row_count is None else (nouns.at(few.start).many, nouns.at(many.start).many)
    fewest_ties = min(_ties_into(graph, few, many))
    return wording.two_sides_in_words(pattern, names.all[few.start : few.stop], len(many), fewest_ties, kinds)


def _missing(graph: Graph, pattern: Pattern) -> Iterator[Partners]:
    both = _smaller_side_first(pattern)
    for vertex in both[0]:
        tied = set(graph.neighbours(vertex).tolist())
        others = range(vertex + 1, both[0].stop) if pattern.kind == "clique" else both[1]
        yield vertex, [other for other in others if other not in tied]


def _shares(counts: Sequence[tuple[str, int]]) -> str:
    shares = [f"{showable(category)}: {count:,}" for category, count in counts[:4]]
    rest = sum(count for _, count in counts[4:])
    return ", ".join(shares) + (f", and {rest:,} more" if rest else "")
