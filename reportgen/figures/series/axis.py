"""The axis of steps that the chart and the timeline share, so that they line up one above the other."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.describe import GraphAnalysis
from reportgen.figures.svg import Node, document, label, node, round_ticks

WIDTH = 1000
LEFT = 190
RIGHT = WIDTH - 10
AXIS_HEIGHT = 24
# Still 8 pixels in the narrowest window.
TEXT = 11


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
        ticks = self.numbers if len(self.numbers) <= 24 else {self.numbers[0], *round_ticks(0, self.numbers[-1], 10)}
        y = height + 16
        names = [label(str(step), self.x(k), y) for k, step in enumerate(self.numbers) if step in ticks]
        axis = node("g", label("Step", 0, y, text_anchor="start"), *names, text_anchor="middle", opacity=0.75)
        return document(
            kind, title, WIDTH, height + AXIS_HEIGHT, *children, axis, font_size=TEXT, data_left=LEFT, data_right=RIGHT
        )
