"""Which parts of a figure are taken, so that no text is printed over anything else. Points are complex numbers."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.method.motifs import Points

Flags = NDArray[np.bool_]


class Box(NamedTuple):
    """A rectangle: its centre, half its width and height, and the unit vector along its width."""

    centre: complex
    half: complex
    axis: complex = 1 + 0j


def boxes(items: Iterable[Box]) -> Points:
    """A row for each box."""
    return np.array(list(items), dtype=complex).reshape(-1, 3)


def reach(rows: Points) -> Points:
    """Half the width and height of the upright rectangle around each box."""
    half, across, down = rows[:, 1], np.abs(rows[:, 2].real), np.abs(rows[:, 2].imag)
    return half.real * across + half.imag * down + 1j * (half.real * down + half.imag * across)


def overlaps(these: Points, those: Points) -> Flags:
    """For each pair of boxes, whether none of their four axes separates them."""
    between = those[:, 0] - these[:, :1]
    turn = those[:, 2] * these[:, 2:].conj()
    cosine, sine = np.abs(turn.real), np.abs(turn.imag)

    def meet_along(axis: Points, own: Points, other: Points) -> Flags:
        offset = between * axis.conj()
        return (np.abs(offset.real) < own.real + other.real * cosine + other.imag * sine) & (
            np.abs(offset.imag) < own.imag + other.real * sine + other.imag * cosine
        )

    return meet_along(these[:, 2:], these[:, 1:2], those[:, 1]) & meet_along(those[:, 2], those[:, 1], these[:, 1:2])


@dataclass
class Room:
    """The rectangle from `low` to `high`, less some boxes and discs. A disc is a row of centre and radius."""

    low: complex
    high: complex
    taken: Points = field(default_factory=lambda: np.empty((0, 3), complex))
    discs: Points = field(default_factory=lambda: np.empty((0, 2), complex))

    def take(self, rows: Points) -> None:
        if len(rows):
            self.taken = np.concatenate((self.taken, rows))

    def free(self, rows: Points) -> Flags:
        extent = reach(rows)
        before, after = rows[:, 0] - extent - self.low, self.high - rows[:, 0] - extent
        free = np.minimum(np.minimum(before.real, before.imag), np.minimum(after.real, after.imag)) >= 0
        if len(near := self._taken_near(rows)):
            free &= ~overlaps(rows, near).any(axis=1)
        if len(self.discs):
            offset = (self.discs[:, 0] - rows[:, :1]) * rows[:, 2:].conj()
            across = np.maximum(np.abs(offset.real) - rows[:, 1:2].real, 0)
            down = np.maximum(np.abs(offset.imag) - rows[:, 1:2].imag, 0)
            free &= (np.hypot(across, down) >= self.discs[:, 1].real).all(axis=1)
        return free

    def _taken_near(self, rows: Points) -> Points:
        middle = rows[len(rows) // 2, 0]
        radius = (np.abs(rows[:, 0] - middle) + np.abs(rows[:, 1])).max()
        return self.taken[np.abs(self.taken[:, 0] - middle) < radius + np.abs(self.taken[:, 1])]

    def occupied(self) -> Points:
        """Upright boxes around all that is taken, as rows of the top left and the bottom right corner."""
        centres = np.concatenate((self.taken[:, 0], self.discs[:, 0]))
        extents = np.concatenate((reach(self.taken), self.discs[:, 1] * (1 + 1j)))
        return np.column_stack((centres - extents, centres + extents))
