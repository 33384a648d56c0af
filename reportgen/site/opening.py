"""The first sentences of a graph's page: its main parts, and which way its edges run."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, starmap

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.describe.names import Name
from reportgen.figures import end_names, region_letter
from reportgen.graph import BOTH, Ints
from reportgen.site import wording
from reportgen.site.listing import Names, Row
from reportgen.site.nouns import Nouns
from reportgen.site.wording import percent
from reportgen.text import counted, listed

# A region is large if it has this share of the largest one's size.
LARGE = 0.15
SIZES_TOLD = 4
# In characters. So many parts are named whatever room they take.
ROOM_FOR_NAMES, ALWAYS_NAMED = 90, 3
# Up to this share of mutual edges, a graph is told as a flow, as a food web or a chain of supply is.
MUTUAL_IN_A_FLOW = 0.1
FLOWS_TOLD = 3
ENDS_NAMED = 3
_NUMBERS = ("One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten", "Eleven", "Twelve")


@dataclass(frozen=True)
class Opening:
    """`lead` is the big picture, and `more` what follows it in smaller type."""

    lead: str
    more: str
    size: str
    direction: str
    flows: list[Row]


def opening(analysis: GraphAnalysis, nouns: Nouns, names: Names, rows: Sequence[Row]) -> Opening:
    graph = analysis.graph
    spans = [(0, graph.vertex_count - 1)]
    if nouns.row_count is not None:
        spans = [(0, nouns.row_count - 1), (nouns.row_count, graph.vertex_count - 1)]
    direction, flows = _direction(analysis, names, rows)
    lead, more = _big_picture(analysis, nouns, name_patterns=not flows)
    return Opening(lead, more, nouns.counted(spans, " × "), direction, flows)


def _big_picture(analysis: GraphAnalysis, nouns: Nouns, name_patterns: bool) -> tuple[str, str]:
    coverage = wording.headline(analysis)
    if analysis.structureless and analysis.graph.edge_count:
        return "No structure was found: random copies of this graph show as much as it does.", coverage
    if analysis.regions:
        large = sum(region.size >= LARGE * analysis.regions[0].size for region in analysis.regions)
        regions = {region_letter(index): name for index, name in enumerate(analysis.names.regions[:large])}
        who = _who(regions, "They" if large > 1 else "It", "The largest")
        return f"{_sizes(analysis, nouns, large)} {who}", f"{_closest(analysis, large)} {coverage}".strip()
    solid = {
        f"no.\N{NO-BREAK SPACE}{index + 1}": name
        for index, name in enumerate(analysis.names.patterns)
        if not analysis.patterns[index].weak
    }
    if len(solid) < 2 or not name_patterns:
        return coverage, ""
    subject = "The patterns" if len(solid) == len(analysis.patterns) else "The main ones"
    return f"{coverage} {_who(solid, subject, 'The heaviest')}", ""


def _sizes(analysis: GraphAnalysis, nouns: Nouns, large: int) -> str:
    regions, edges = analysis.regions[:large], analysis.graph.edge_count
    count = _NUMBERS[large - 1] if large <= len(_NUMBERS) else f"{large:,}"
    subject = f"{count} {'large ' * (large < len(analysis.regions))}region{'s' * (large > 1)}"
    sizes, noun = [f"{region.size:,}" for region in regions], nouns.rows.many
    if nouns.row_count is not None:
        shapes = [" × ".join(f"{last - first + 1:,}" for first, last in region.spans) for region in regions[1:]]
        are_few = large <= SIZES_TOLD and all(len(region.spans) == 2 for region in regions)
        of = (
            listed([nouns.counted(regions[0].spans, " × "), *shapes]) if are_few else f"{noun} and {nouns.columns.many}"
        )
    elif sizes[0] == sizes[-1]:
        of = f"{sizes[0]} {noun}{' each' * (large > 1)}"
    else:
        of = f"{listed(sizes) if large <= SIZES_TOLD else f'{sizes[-1]} to {sizes[0]}'} {noun}"
    inside = int(analysis.region_edges.diagonal()[:large].sum())
    return f"{subject}, of {of}, hold{'s' * (large == 1)} {percent(inside, edges)} of the edges."


def _who(parts: Mapping[str, Name], all_of_them: str, the_first: str) -> str:
    """As many of the parts, by their marks, as a sentence holds. Those with a value in common are told together."""
    lengths = np.cumsum([len(mark + (name.value or name.leader)) + 5 for mark, name in parts.items()])
    told = min(len(parts), max(int((lengths <= ROOM_FOR_NAMES).sum()), ALWAYS_NAMED))
    if len(parts) > SIZES_TOLD and all(name.is_led_by_a_number and not name.value for name in parts.values()):
        told = ALWAYS_NAMED
    by_value: dict[str, list[str]] = defaultdict(list)
    by_leader: dict[str, list[str]] = defaultdict(list)
    for mark, name in islice(parts.items(), told):
        if name.value:
            by_value[name.value].append(mark)
        else:
            by_leader[name.leader].append(mark)
    around = [f"{leader}\N{NO-BREAK SPACE}({', '.join(marks)})" for leader, marks in by_leader.items()]

    def of_value(value: str, marks: list[str]) -> str:
        within = ", ".join("most of " * (not parts[mark].text.startswith(value)) + mark for mark in marks)
        leader = f", around {parts[marks[0]].leader}" if len(marks) == 1 and parts[marks[0]].has_leader else ""
        return f"{value}\N{NO-BREAK SPACE}({within}{leader})"

    subject = all_of_them if told == len(parts) else the_first
    if not by_value:
        return f"{subject} {'centre' if told > 1 else 'centres'} on {listed(around)}."
    others = (
        [f"{'those' if sum(map(len, by_leader.values())) > 1 else 'the one'} around {listed(around)}"] if around else []
    )
    return f"{subject} {'are' if told > 1 else 'is'} {listed([*starmap(of_value, by_value.items()), *others])}."


def _closest(analysis: GraphAnalysis, large: int) -> str:
    between = np.triu(analysis.region_edges[:large, :large], 1)
    if large < 2:
        return ""
    if not between.any():
        return "No edge runs between them."
    one, other = divmod(int(between.argmax()), large)
    edges = counted(int(between.max()), "edge")
    if large == 2:
        return f"They are joined by {edges}."
    return f"{region_letter(one)} and {region_letter(other)} are joined the most, by {edges}."


def _direction(analysis: GraphAnalysis, names: Names, rows: Sequence[Row]) -> tuple[str, list[Row]]:
    """Which way edges run, and in a graph that flows one way its heaviest flows."""
    graph = analysis.graph
    if graph.directions is None or graph.modes or not graph.edge_count:
        return "", []
    mutual, ends = int((graph.directions == BOTH).sum()), end_names(graph)
    both_ways = f"{percent(mutual, graph.edge_count)} run both ways" if mutual else "none runs both ways"
    sentence = f"Edges {f'run from {ends[0]} to {ends[1]}' if ends else 'have a direction'} (→); {both_ways}."
    if mutual > MUTUAL_IN_A_FLOW * graph.edge_count:
        return sentence, []
    flows = [row for row in rows if row.flow and not row.pattern.weak][:FLOWS_TOLD]
    return " ".join([sentence, *_ends_of_the_flow(analysis, names)]), flows


def _ends_of_the_flow(analysis: GraphAnalysis, names: Names) -> list[str]:
    """The vertices at which edges only start or only end let a reader see what an arrow means."""
    graph = analysis.ordered
    sent, received = (np.bincount(ends, minlength=graph.vertex_count) for ends in graph.arcs()[0].T)

    def only(own: Ints, other: Ints, verb: str) -> list[str]:
        found = np.flatnonzero((own > 0) & (other == 0))
        # "And 1 more" is as long as the name that it stands for.
        told = ENDS_NAMED + (len(found) == ENDS_NAMED + 1)
        named = [names.all[k] for k in found[np.argsort(-own[found], kind="stable")][:told]]
        rest = [f"{len(found) - len(named):,} more"] if len(found) > len(named) else []
        return [f"{listed(named + rest)} only {verb}{'s' * (len(found) == 1)}."] if named else []

    return only(sent, received, "send") + only(received, sent, "receive")
