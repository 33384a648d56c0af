"""Numbers and findings in plain words that never claim more than is there."""

import re
import shlex
from collections import defaultdict
from collections.abc import Sequence

from markupsafe import Markup

from reportgen.describe import GraphAnalysis
from reportgen.describe.edge_stats import DirectionCounts
from reportgen.graph import Step
from reportgen.method.patterns import Decomposition, Pattern
from reportgen.series import Change
from reportgen.text import counted, listed

NAMED_IN_A_SENTENCE = 3
CHANGES_TOLD = 8
_CHANGE_VERBS = {
    "appear": "appear{s}",
    "return": "come{s} back",
    "split": "split{s} off from pattern {other} of step {step}",
    "merge": "of step {step} merge{s} into pattern {other}",
    "end": "of step {step} end{s}",
}


def number(value: float) -> str:
    return f"{round(value):,}".replace("-", "−")


def decimals(value: float | None, places: int = 2) -> str:
    return "–" if value is None else f"{value:z,.{places}f}".replace("-", "−")


def significant(value: float | None) -> str:
    """Three digits, or all that stand before the point."""
    if value is None:
        return ""
    return number(value) if 100 <= abs(value) < 1e9 else f"{value:z.3g}".replace("-", "−")


def percent(part: int, whole: int) -> str:
    """Rounded, but never onto none, half or all from the side that would flatter."""
    if part in (0, whole):
        return "100%" if part else "0%"
    rounded = min(round(100 * part / whole), 49 if 2 * part < whole else 100)
    return {0: "under 1%", 100: "over 99%"}.get(rounded, f"{rounded}%")


def headline(analysis: GraphAnalysis) -> str:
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


def is_loose(pattern: Pattern) -> bool:
    return 2 * pattern.edges < pattern.cells


def density(analysis: GraphAnalysis) -> str:
    """What to add to the number of edges where the pairs that count are not simply all."""
    graph, rows = analysis.graph, analysis.row_count
    if rows is not None:
        return f", {percent(graph.edge_count, rows * (graph.vertex_count - rows))} of the table's cells"
    if graph.threshold and graph.threshold.density is not None and graph.modes is None and graph.directions is None:
        return f", the strongest {percent(graph.edge_count, graph.pair_count)} of pairs"
    return ""


def group_in_words(pattern: Pattern, size: int, vertices: str = "vertices") -> str:
    if pattern.edges == pattern.cells:
        return f"{size:,} {vertices}, all tied to each other"
    kind = "loose group" if is_loose(pattern) else "group"
    return f"{size:,} {vertices} in a {kind}, {percent(pattern.edges, pattern.cells)} of pairs tied"


def two_sides_in_words(
    pattern: Pattern, few: Sequence[str], many: int, fewest_ties: int, modes: tuple[str, str] | None = None
) -> str:
    """`few` names the side to start with, and each of them is tied to at least `fewest_ties` of the `many` others.

    `modes` are the plurals for the two sides, in that order.
    """
    share = f"{percent(pattern.edges, pattern.cells)} of pairs"
    readable = len(few) <= NAMED_IN_A_SENTENCE and len(listed(few)) <= 60 and "," not in "".join(few)
    named = readable or len(few) == 1
    subject, others = (listed(few), f"these {many:,}") if named else (f"A set of {len(few):,}", f"{many:,} others")
    if modes:
        subject, others = subject if named else f"{len(few):,} {modes[0]}", f"{many:,} {modes[1]}"
    if 2 * fewest_ties > many:
        return f"{subject}, {'each ' * (len(few) > 1)}tied to {'all' if fewest_ties == many else 'most'} of {others}"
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


def with_flags(text: str) -> Markup:
    """A browser would break a line between the two hyphens of a flag."""
    parts = re.split(r"(?<!\S)(--[a-z][a-z-]{1,20})\b", text)
    flag = Markup('<span class="flag">{}</span>')
    return Markup("").join(flag.format(part) if k % 2 else part for k, part in enumerate(parts))


def changes_in_words(changes: Sequence[Change], previous_step: int) -> tuple[str, ...]:
    """A sentence for all the patterns that do the same thing."""
    groups: dict[tuple[str, int], list[str]] = defaultdict(list)
    for change in changes:
        old, new = (0 if index is None else index + 1 for index in (change.before, change.after))
        subject, other = (old, new) if change.kind in ("merge", "end") else (new, old)
        groups[change.kind, other].append(str(subject))
    told = []
    for (kind, other), numbers in list(groups.items())[:CHANGES_TOLD]:
        several = len(numbers) > 1
        named = [*numbers[:CHANGES_TOLD], f"{len(numbers) - CHANGES_TOLD} more"] if numbers[CHANGES_TOLD:] else numbers
        verb = _CHANGE_VERBS[kind].format(s="" if several else "s", other=other, step=previous_step)
        told.append(f"Pattern{'s' * several} {listed(named)} {verb}.")
    untold = sum(map(len, list(groups.values())[CHANGES_TOLD:]))
    return (*told, f"And {counted(untold, 'more change')}.") if untold else tuple(told)


def period(step: Step | None) -> str:
    """The time that a window spans, or else the step's own title, if it has one."""
    if step is None:
        return ""
    moments = [f"{t:.15g}" if isinstance(t, float) else str(t) for t in (step.start, step.end) if t is not None]
    return "time " * isinstance(step.start, float | int) + " to ".join(dict.fromkeys(moments)) or step.title


def command_line(words: Sequence[str]) -> str:
    """Quoted for a POSIX shell. A page cannot carry control characters, so words with any take the $'…' form."""
    return " ".join(_spelt_out(word) if not word.isprintable() else shlex.quote(word) for word in words)


def _spelt_out(word: str) -> str:
    content = word.encode("utf-8", "surrogateescape" if re.search("[\udc80-\udcff]", word) else "surrogatepass")
    return "$'" + "".join(chr(b) if 32 <= b < 127 and b not in b"'\\" else f"\\x{b:02x}" for b in content) + "'"
