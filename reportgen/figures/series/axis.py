"""The axis of steps that the chart and the timeline share, so that they line up one above the other."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.describe import GraphAnalysis
from reportgen.figures.limits import MAX_NUMBERED_STEPS
from reportgen.figures.svg import MUTED, Node, document, label, node, round_ticks

_WIDTH = 1000
# The steps lie between these. Names stand to the left.
LEFT, RIGHT = 190, _WIDTH - 10
# Still 8 pixels in the narrowest window.
FONT_SIZE = 11
# From the middle of a line of such text down to its baseline.
TEXT_DROP = 3.5
_AXIS_HEIGHT, _AXIS_BASELINE = 24, 16
# About so many steps are numbered where not all can be.
_ROUND_STEPS = 10


@dataclass(frozen=True)
class StepAxis:
    """Each step has a slot of equal width."""

    numbers: tuple[int, ...]

    @classmethod
    def of(cls, analyses: Sequence[GraphAnalysis]) -> "StepAxis":
        return cls(tuple(a.graph.step.number if a.graph.step else k for k, a in enumerate(analyses, 1)))

    @property
    def slot(self) -> float:
        return (RIGHT - LEFT) / len(self.numbers)

    def x(self, place: float) -> float:
        return LEFT + (place + 0.5) * self.slot

    def figure(self, kind: str, title: str, height: float, *children: Node) -> str:
        """A document with this axis below `height`. Scripts find the steps through the root's data attributes."""
        ticks = (
            self.numbers
            if len(self.numbers) <= MAX_NUMBERED_STEPS
            else {self.numbers[0], *round_ticks(0, self.numbers[-1], _ROUND_STEPS)}
        )
        y = height + _AXIS_BASELINE
        names = [label(str(step), self.x(k), y) for k, step in enumerate(self.numbers) if step in ticks]
        axis = node("g", label("Step", 0, y, text_anchor="start"), *names, text_anchor="middle", opacity=MUTED)
        return document(
            kind,
            title,
            _WIDTH,
            height + _AXIS_HEIGHT,
            *children,
            axis,
            font_size=FONT_SIZE,
            data_left=LEFT,
            data_right=RIGHT,
        )
