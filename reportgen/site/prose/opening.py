"""The first sentences of a graph's page: its main parts, what the patterns cover, and which way edges run."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, starmap

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.describe.names import Name
from reportgen.figures import end_names, region_letter
from reportgen.graph import BOTH, Ints
from reportgen.method.patterns import Decomposition
from reportgen.site.prose.numbers import percent
from reportgen.site.prose.vertices import Nouns, VertexNames
from reportgen.text import counted, listed

# A region is large if it has this share of the largest one's size.
LARGE_REGION_SHARE = 0.15
MAX_SIZES_LISTED = 4
# In characters. So many parts are named whatever room they take.
MAX_NAMES_CHARS, MIN_PARTS_NAMED = 90, 3
# Up to this share of mutual edges, a graph is told as a flow, as a food web or a chain of supply is.
MAX_MUTUAL_SHARE_OF_FLOW = 0.1
MAX_FLOWS_LISTED = 3
MAX_ENDS_NAMED = 3
_NUMBERS = ("One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten", "Eleven", "Twelve")


@dataclass(frozen=True)
class Opening:
    """`lead` is the big picture, and `more` what follows it in smaller type. `flows` are listed below them."""

    lead: str
    more: str
    size: str
    direction: str
    flows: Sequence[object]


def opening(analysis: GraphAnalysis, nouns: Nouns, names: VertexNames, one_way_rows: Sequence[object]) -> Opening:
    """`one_way_rows` are those of the pattern table whose edges mostly run one way, the heaviest first."""
    direction, is_flow = _direction(analysis, names)
    flows = one_way_rows[:MAX_FLOWS_LISTED] if is_flow else []
    lead, more = _first_sentences(analysis, nouns, name_patterns=not flows)
    return Opening(lead, more, nouns.counted(analysis.shape.spans, " × "), direction, flows)


def _first_sentences(analysis: GraphAnalysis, nouns: Nouns, name_patterns: bool) -> tuple[str, str]:
    coverage = coverage_sentence(analysis)
    if analysis.structureless and analysis.graph.edge_count:
        return "No structure was found: random copies of this graph show as much as it does.", coverage
    if analysis.regions:
        large = sum(region.size >= LARGE_REGION_SHARE * analysis.regions[0].size for region in analysis.regions)
        regions = {region_letter(index): name for index, name in enumerate(analysis.names.regions[:large])}
        who = _part_names(regions, "They" if large > 1 else "It", "The largest")
        return (
            f"{_region_sizes(analysis, nouns, large)} {who}",
            f"{_most_connected_regions(analysis, large)} {coverage}".strip(),
        )
    solid = {
        f"no.\N{NO-BREAK SPACE}{index + 1}": name
        for index, name in enumerate(analysis.names.patterns)
        if not analysis.patterns[index].weak
    }
    if len(solid) < 2 or not name_patterns:
        return coverage, ""
    subject = "The patterns" if len(solid) == len(analysis.patterns) else "The main ones"
    return f"{coverage} {_part_names(solid, subject, 'The heaviest')}", ""


def _region_sizes(analysis: GraphAnalysis, nouns: Nouns, large: int) -> str:
    regions, edges = analysis.regions[:large], analysis.graph.edge_count
    count = _NUMBERS[large - 1] if large <= len(_NUMBERS) else f"{large:,}"
    subject = f"{count} {'large ' * (large < len(analysis.regions))}region{'s' * (large > 1)}"
    sizes, noun = [f"{region.size:,}" for region in regions], nouns.rows.many
    if not analysis.shape.is_square:
        shapes = [" × ".join(f"{last - first + 1:,}" for first, last in region.spans) for region in regions[1:]]
        are_few = large <= MAX_SIZES_LISTED and all(len(region.spans) == 2 for region in regions)
        of = (
            listed([nouns.counted(regions[0].spans, " × "), *shapes]) if are_few else f"{noun} and {nouns.columns.many}"
        )
    elif sizes[0] == sizes[-1]:
        of = f"{sizes[0]} {noun}{' each' * (large > 1)}"
    else:
        of = f"{listed(sizes) if large <= MAX_SIZES_LISTED else f'{sizes[-1]} to {sizes[0]}'} {noun}"
    inside = int(analysis.region_edges.diagonal()[:large].sum())
    return f"{subject}, of {of}, hold{'s' * (large == 1)} {percent(inside, edges)} of the edges."


def _part_names(parts: Mapping[str, Name], all_of_them: str, the_first: str) -> str:
    """As many of the parts, by their marks, as a sentence holds. Those with a value in common are told together."""
    lengths = np.cumsum([len(mark + (name.value or name.leader)) + 5 for mark, name in parts.items()])
    told = min(len(parts), max(int((lengths <= MAX_NAMES_CHARS).sum()), MIN_PARTS_NAMED))
    if len(parts) > MAX_SIZES_LISTED and all(name.is_led_by_a_number and not name.value for name in parts.values()):
        told = MIN_PARTS_NAMED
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


def _most_connected_regions(analysis: GraphAnalysis, large: int) -> str:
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


def _direction(analysis: GraphAnalysis, names: VertexNames) -> tuple[str, bool]:
    """Which way edges run, and whether the whole graph flows one way."""
    graph = analysis.graph
    if not graph.directions_matter or not graph.edge_count:
        return "", False
    mutual, ends = int(np.count_nonzero(graph.directions == BOTH)), end_names(graph)
    both_ways = f"{percent(mutual, graph.edge_count)} run both ways" if mutual else "none runs both ways"
    sentence = f"Edges {f'run from {ends[0]} to {ends[1]}' if ends else 'have a direction'} (→); {both_ways}."
    if mutual > MAX_MUTUAL_SHARE_OF_FLOW * graph.edge_count:
        return sentence, False
    return " ".join([sentence, *_ends_of_the_flow(analysis, names)]), True


def _ends_of_the_flow(analysis: GraphAnalysis, names: VertexNames) -> list[str]:
    """The vertices at which edges only start or only end let a reader see what an arrow means."""
    graph = analysis.ordered
    sent, received = (np.bincount(ends, minlength=graph.vertex_count) for ends in graph.arcs()[0].T)

    def only(own: Ints, other: Ints, verb: str) -> list[str]:
        found = np.flatnonzero((own > 0) & (other == 0))
        # "And 1 more" is as long as the name that it stands for.
        told = MAX_ENDS_NAMED + (len(found) == MAX_ENDS_NAMED + 1)
        named = [names.all[k] for k in found[np.argsort(-own[found], kind="stable")][:told]]
        rest = [f"{len(found) - len(named):,} more"] if len(found) > len(named) else []
        return [f"{listed(named + rest)} only {verb}{'s' * (len(found) == 1)}."] if named else []

    return only(sent, received, "send") + only(received, sent, "receive")


def coverage_sentence(analysis: GraphAnalysis) -> str:
    graph = analysis.graph
    if graph.vertex_count < 2:
        return f"This graph has {'a single' if graph.vertex_count else 'no'} vertex, so there is no pattern to find."
    if not graph.edge_count:
        return f"The {graph.vertex_count:,} vertices have no edges between them, so there is no pattern to find."
    sentence = coverage(analysis.decomposition)
    return f"{sentence} Every vertex is tied to every other." if graph.edge_count == graph.pair_count else sentence


def coverage(decomposition: Decomposition) -> str:
    count, precision = len(decomposition.patterns), decomposition.precision
    covered, missing = precision.black_inside, precision.white_inside
    edges = covered + precision.black_outside
    if not count:
        return f"No pattern was found in the {counted(edges, 'edge')}."
    subject, their = (f"{count:,} patterns cover", "their") if count > 1 else ("1 pattern covers", "its")
    absent = percent(missing, missing + covered) if missing else "none"
    return (
        f"{subject} {percent(covered, edges)} of the {edges:,} edges; {absent} of {their} possible edges are missing."
    )


def density_phrase(analysis: GraphAnalysis) -> str:
    """What to add to the number of edges where the pairs that count are not simply all."""
    graph = analysis.graph
    if not analysis.shape.is_square:
        return f", {percent(graph.edge_count, analysis.shape.possible_edges)} of the table's cells"
    if graph.threshold and graph.threshold.per_vertex and not graph.is_directed:
        return f", each vertex's {'closest' if graph.distances else 'strongest'} ties"
    if graph.threshold and graph.threshold.density is not None and graph.modes is None and not graph.is_directed:
        return f", the strongest {percent(graph.edge_count, graph.pair_count)} of pairs"
    return ""
