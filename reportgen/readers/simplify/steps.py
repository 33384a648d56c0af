"""The graphs that one list of edges holds: itself, or a step for each window of time."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

import numpy as np

from reportgen.graph import Ints, Step
from reportgen.readers import limits
from reportgen.readers.raw_graph import RawGraph
from reportgen.readers.text.values import Timestamps, timestamps_in
from reportgen.settings import Settings
from reportgen.text import counted


@dataclass(frozen=True)
class StepRows:
    """A graph's rows of `RawGraph.pairs`, and what to say of them."""

    rows: slice | Ints
    notes: list[str]
    step: Step | None


def steps_in(raw: RawGraph, settings: Settings) -> Iterator[StepRows]:
    if raw.times is not None and len(raw.pairs) and settings.window is not None:
        yield from _windows(raw, timestamps_in(raw.times, raw.line_of, settings.date_order), settings.window)
        return
    notes = []
    if raw.times is not None:
        notes.append("The edges have times. This graph is the union of them all; --window cuts them into a series.")
    elif settings.window is not None and not raw.in_series:
        notes.append("The edges have no single times, so they were not cut into windows.")
    yield StepRows(slice(None), notes, Step(0, title=raw.step_title) if raw.in_series or raw.step_title else None)


def _windows(raw: RawGraph, timestamps: Timestamps, length: float) -> Iterator[StepRows]:
    order = np.argsort(timestamps.seconds, kind="stable")
    seconds = timestamps.seconds[order]
    starts = [0]
    while starts[-1] < len(seconds):
        limits.STEPS.check(len(starts))
        opening = float(seconds[starts[-1]])
        # In decimals, so that 0.3 is not less than 0.2 after 0.1.
        closing = max(float(Decimal(str(opening)) + Decimal(str(length))), np.nextafter(opening, np.inf))
        starts.append(int(np.searchsorted(seconds, closing)))
    limits.SERIES_SIZE.check((len(starts) - 1) * len(raw.vertices))
    for first, stop in pairwise(starts):
        step = Step(0, timestamps.shown(order[first]), timestamps.shown(order[stop - 1]))
        note = (
            f"The contacts were cut into windows of {length:.10g} seconds. This one holds "
            f"{counted(stop - first, 'contact')}, from {step.start} to {step.end}, and all the file's vertices."
        )
        yield StepRows(order[first:stop], [note], step)
