"""One lane for each pattern that lasts: when it is there, how large it is, and how it starts and stops."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from reportgen.analysis import Analysis
from reportgen.figures.series.axis import LEFT, RIGHT, StepAxis
from reportgen.figures.series.history import Moment
from reportgen.figures.svg import Node, label, node, number, tooltip
from reportgen.figures.text import shorten

MOST_LANES = 20
LANE = 22
THICKEST = 14
KEY_HEIGHT = 26
_PEN = {"fill": "none", "stroke": "currentColor", "stroke_width": 1.1}


@dataclass(frozen=True)
class Timeline:
    svg: str
    shown: int
    threads: int


@dataclass
class _Thread:
    colour: str = ""
    is_clique: bool = True
    weight: int = 0
    sizes: dict[int, int] = field(default_factory=dict)
    members: Counter[str] = field(default_factory=Counter)


def series_timeline(analyses: Sequence[Analysis], moments: Sequence[Moment]) -> Timeline | None:
    """The heaviest threads, summed over their steps. None where no step has a pattern."""
    threads = _threads(analyses, moments)
    if not threads:
        return None
    axis = StepAxis.of(analyses)
    shown = _lane_order(sorted(threads, key=lambda t: -threads[t].weight)[:MOST_LANES], threads)
    y_of = {thread: KEY_HEIGHT + (k + 0.5) * LANE for k, thread in enumerate(shown)}
    largest = max(size for thread in shown for size in threads[thread].sizes.values())
    lanes = [_lane(axis, thread, threads[thread], y_of[thread], largest) for thread in shown]
    parts = [_key(), *lanes, *_changes(axis, moments, y_of)]
    title = "When patterns appear, merge, split and end"
    return Timeline(axis.figure("timeline", title, KEY_HEIGHT + LANE * len(shown), *parts), len(shown), len(threads))


def _threads(analyses: Sequence[Analysis], moments: Sequence[Moment]) -> dict[int, _Thread]:
    threads: dict[int, _Thread] = {}
    for place, (analysis, moment) in enumerate(zip(analyses, moments, strict=True)):
        for key, pattern, colour in zip(moment.threads, analysis.patterns, moment.colours, strict=False):
            thread = threads.setdefault(key, _Thread(colour, pattern.kind == "clique"))
            spans = dict.fromkeys((pattern.rows, pattern.columns))
            names = [name for first, last in spans for name in analysis.ordered.labels[first : last + 1]]
            thread.weight += pattern.weight
            thread.sizes[place] = len(names)
            thread.members.update(names)
    return threads


def _lane_order(keys: list[int], threads: dict[int, _Thread]) -> list[int]:
    """Cliques first, each followed by the one most like it, so that merges and splits cross few lanes."""
    order, rest = keys[:1], keys[1:]
    while rest:
        last = threads[order[-1]].members
        order.append(max(rest, key=lambda key: (last & threads[key].members).total() / threads[key].members.total()))
        rest.remove(order[-1])
    return sorted(order, key=lambda key: not threads[key].is_clique)


def _lane(axis: StepAxis, key: int, thread: _Thread, y: float, largest: int) -> Node:
    usual = round(sum(thread.sizes.values()) / len(thread.sizes))
    names = ", ".join(name for name, _ in thread.members.most_common(min(usual, 30)))
    bars = []
    for (_, size), run in itertools.groupby(enumerate(thread.sizes.items()), lambda e: (e[1][0] - e[0], e[1][1])):
        places = [place for _, (place, _) in run]
        thickness, length = max(THICKEST * size / largest, 2), number(len(places) * axis.slot)
        corner = f"{number(axis.x(places[0] - 0.5))} {number(y - thickness / 2)}"
        bars.append(f"M{corner}h{length}v{number(thickness)}h-{length}z")
    shape = f"M1 {y}a5 5 0 0 1 10 0a5 5 0 0 1-10 0" if thread.is_clique else f"M0 {y}l6-6 6 6-6 6z"
    return node(
        "g",
        tooltip(f"Present in {len(thread.sizes)} of {len(axis.numbers)} steps. Most often: {names}"),
        node("path", d=f"M{LEFT} {y}H{RIGHT}", stroke="currentColor", stroke_width=0.6, opacity=0.15),
        node("path", d=shape + "".join(bars), fill=thread.colour),
        label(shorten(names, 10, LEFT - 32), 18, y + 3.5),
        class_="rg-lane",
        data_thread=key,
    )


def _changes(axis: StepAxis, moments: Sequence[Moment], y_of: dict[int, float]) -> Iterator[Node]:
    paths: dict[str, list[str]] = defaultdict(list)
    reach = min(axis.slot * 0.4, 22)
    for place, (previous, moment) in enumerate(itertools.pairwise(moments), 1):
        x = axis.x(place - 0.5)
        for change in moment.changes:
            start = None if change.before is None else y_of.get(previous.threads[change.before])
            stop = None if change.after is None else y_of.get(moment.threads[change.after])
            if start is not None and stop is not None:
                paths[change.kind].append(_curve(x, start, stop, reach))
            elif change.kind in ("appear", "return") and stop is not None:
                paths["appear"].append(_arrow(x, stop))
            elif change.kind == "end" and start is not None:
                paths["end"].append(_stop(x, start))
    for kind, parts in paths.items():
        yield _mark(kind, "".join(parts), class_=f"rg-{kind}")


def _key() -> Node:
    shapes = {"appear": _arrow(10, 9), "merge": _curve(8, 14, 4, 8), "split": _curve(8, 4, 14, 8), "end": _stop(10, 9)}
    items = [
        node("g", _mark(kind, shape), label(f"{kind}s", 22, 12.5), transform=f"translate({LEFT + 84 * k} 0)")
        for k, (kind, shape) in enumerate(shapes.items())
    ]
    return node("g", label("Usual members", 0, 12.5, opacity=0.75), *items)


def _mark(kind: str, shape: str, class_: str | None = None) -> Node:
    look = {
        "appear": {"fill": "currentColor"},
        "merge": _PEN | {"opacity": 0.6},
        "split": _PEN | {"opacity": 0.6, "stroke_dasharray": "3 2"},
        "end": _PEN,
    }
    return node("path", d=shape, class_=class_, **look[kind])


def _curve(x: float, start: float, stop: float, reach: float) -> str:
    return f"M{number(x - reach)} {start}C{number(x)} {start} {number(x)} {stop} {number(x + reach)} {stop}"


def _arrow(x: float, y: float) -> str:
    return f"M{number(x)} {y}l-5-3.5v7z"


def _stop(x: float, y: float) -> str:
    return f"M{number(x)} {y - 6}v12"
