"""Which parts of a drawing of motifs lie under bands, so that words can stand elsewhere."""

from collections.abc import Mapping, Sequence

import numpy as np

from reportgen.figures.svg import WIDTH
from reportgen.graph import Floats
from reportgen.method.motifs import Link, Overlap, Points, Shape, band_of

_PIXEL = 4
_SIDE = WIDTH // _PIXEL


class BandCover:
    """A coarse map of the bands, filled by the nonzero winding rule and kept as a summed-area table."""

    def __init__(self, links: Sequence[Link | Overlap], shapes: Mapping[int, Shape]) -> None:
        starts: list[complex] = []
        ends: list[complex] = []
        for link in links:
            band = band_of(link, *(shapes[index] for index, _ in link.ends))
            outline = band.first + band.last[::-1]
            following = outline[1:] + outline[:1]
            # All run the same way round, or two bands would cancel where they cross.
            if sum((a.conjugate() * b).imag for a, b in zip(outline, following, strict=True)) < 0:
                outline, following = following, outline
            starts += outline
            ends += following
        start, end = np.array(starts, complex) / _PIXEL, np.array(ends, complex) / _PIXEL
        lines = np.arange(_SIDE)[:, None] + 0.5
        rows, edges = np.nonzero((start.imag <= lines) != (end.imag <= lines))
        start, along = start[edges], (end - start)[edges]
        columns = (start.real + (rows + 0.5 - start.imag) * along.real / along.imag).round().clip(0, _SIDE)
        steps = np.zeros((_SIDE + 1, _SIDE + 2))
        np.add.at(steps, (rows + 1, columns.astype(int) + 1), np.sign(along.imag))
        self._sums = (steps.cumsum(axis=1) != 0).cumsum(axis=0).cumsum(axis=1)

    def shares(self, rows: Points) -> Floats:
        """How much of each upright box is covered."""
        corners = np.column_stack((rows[:, 0] - rows[:, 1], rows[:, 0] + rows[:, 1])).view(float) / _PIXEL
        left, top, right, bottom = corners.round().clip(0, _SIDE).astype(int).T
        covered = self._sums[bottom, right] - self._sums[top, right] - self._sums[bottom, left] + self._sums[top, left]
        return np.asarray(covered / np.maximum((right - left) * (bottom - top), 1))
