"""Weights as shades, and the key to them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reportgen.figures.cell_grid import CellGrid, Cells
from reportgen.figures.svg import BASELINE, Node, label, node, number
from reportgen.figures.text import shorten, text_width
from reportgen.graph import Floats, Graph

NEGATIVE = "#d6336c"
KEY_HEIGHT = 24
# The weakest edge must still differ from no edge.
_EDGE_OPACITIES = np.array([0.35, 0.48, 0.61, 0.74, 0.87, 1.0])
_TEXT, _RAMP = 12, 120
# Where the large weights are this many times the median, a linear scale would show only them.
_SKEWED = 8
_ALL_WEIGHTS_PIXELS = 1024


@dataclass(frozen=True)
class WeightScale:
    """From the `weakest` weight to the `strongest`. Outliers may lie beyond that, or they would pale the rest."""

    name: str
    weakest: float
    strongest: float
    logarithmic: bool
    clipped: bool

    @classmethod
    def of(cls, graph: Graph, weights: Floats | None) -> "WeightScale | None":
        """None where the weights do not differ."""
        if weights is None or not len(weights) or weights.min() == weights.max():
            return None
        low, high = float(weights.min()), float(weights.max())
        top = float(np.quantile(weights, 0.99, method="higher"))
        if low > 0 and top > _SKEWED * np.median(weights):
            bottom = max(low, float(np.quantile(weights, 0.02, method="lower")))
            ends = (high, low) if graph.distances else (bottom, high)
            return cls(graph.weight_name, *ends, logarithmic=True, clipped=False)
        clipped = not graph.distances and top > low and high - top > 0.25 * (top - low)
        ends = (high, low) if graph.distances else (low, top if clipped else high)
        return cls(graph.weight_name, *ends, logarithmic=False, clipped=clipped)

    def strengths(self, weights: Floats) -> Floats:
        """From 0 for the weakest to 1."""
        # Halved, since the difference of two huge weights could overflow.
        at, (start, end) = (np.log(w) if self.logarithmic else w / 2 for w in (weights, self._ends))
        return np.asarray(np.clip((at - start) / ((end - start) or 1), 0, 1))

    def edge_opacities(self, weights: Floats) -> Floats:
        levels = np.round(self.strengths(weights) * (len(_EDGE_OPACITIES) - 1)).astype(np.intp)
        return np.asarray(_EDGE_OPACITIES[levels])

    def edge_key(self, x: float, y: float, pooled: bool) -> Node:
        """Each swatch tells a page's script the weight at which it starts. `pooled` cells show no single weight."""
        shares = (np.arange(len(_EDGE_OPACITIES)) - 0.5) / (len(_EDGE_OPACITIES) - 1)
        start, end = np.log(self._ends) if self.logarithmic else self._ends
        starts = (1 - shares) * start + shares * end
        looks = [
            {"fill_opacity": opacity, "data_from": f"{weight:.7g}"}
            for opacity, weight in zip(
                _EDGE_OPACITIES.tolist(), np.exp(starts) if self.logarithmic else starts, strict=True
            )
        ]
        named = replace(self, name=f"{self.name}, close up") if pooled else self
        return named.key(looks, self.weakest, x, y, class_="rg-shades rg-cut")

    def key(self, swatches: Sequence[dict[str, Any]], first: float, x: float, y: float, **attributes: Any) -> Node:
        heading = shorten(self.name, _TEXT, 190)
        ends = weight_in_words(first), weight_in_words(self.strongest) + "+" * self.clipped
        baseline, width = y + KEY_HEIGHT / 2 + BASELINE * _TEXT, _RAMP / len(swatches)
        left = x + text_width(heading, _TEXT * 1.08) + 8 + text_width(ends[0], _TEXT) + 4
        return node(
            "g",
            label(heading, x, baseline, font_weight="bold"),
            label(ends[0], left - 4, baseline, text_anchor="end"),
            *(
                node("rect", x=left + k * width, y=y + 6, width=width, height=12, **look)
                for k, look in enumerate(swatches)
            ),
            label(ends[1] + " (log scale)" * self.logarithmic, left + _RAMP + 4, baseline),
            font_size=_TEXT,
            **attributes,
        )

    @property
    def _ends(self) -> Floats:
        return np.array([self.weakest, self.strongest])


@dataclass(frozen=True, eq=False)
class AllWeights:
    """Every weight of a graph that was cut, as pictures: positive ones in ink, and negative ones in a colour."""

    scale: WeightScale
    signed: bool
    pictures: tuple[Node, ...]

    @classmethod
    def of(cls, graph: Graph, grid: CellGrid) -> "AllWeights | None":
        if not has_weaker_pairs(graph):
            return None
        cells = grid.cells(graph.before_threshold())
        if cells.weights is None:
            return None
        signed = not graph.distances and bool((cells.weights < 0).any())
        # Both signs share one scale, which starts at 0.
        scale = WeightScale.of(graph, np.append(np.abs(cells.weights), 0) if signed else cells.weights)
        if scale is None:
            return None
        strengths = (
            np.sign(cells.weights) * scale.strengths(np.abs(cells.weights))
            if signed
            else scale.strengths(cells.weights)
        )
        means = _means(grid, cells, strengths)
        layers = [(means.clip(0), None), *([((-means).clip(0), NEGATIVE)] if signed else [])]
        pictures = (
            grid.shaded(shades, _ALL_WEIGHTS_PIXELS, colour, image_rendering="pixelated") for shades, colour in layers
        )
        return cls(scale, signed, tuple(pictures))

    def key(self, x: float, y: float, **attributes: Any) -> Node:
        shares = np.linspace(-1 if self.signed else 0, 1, 15).tolist()
        looks = [{"fill_opacity": number(abs(share)), "fill": NEGATIVE if share < 0 else None} for share in shares]
        return self.scale.key(looks, -self.scale.strongest if self.signed else self.scale.weakest, x, y, **attributes)


def has_weaker_pairs(graph: Graph) -> bool:
    return graph.threshold is not None and len(graph.threshold.weaker) > 0


def weight_in_words(weight: float) -> str:
    plain = f"{weight:,.0f}" if 100 <= abs(weight) < 1e7 else f"{weight:.3g}" if abs(weight) >= 0.1 else f"{weight:.2g}"
    return plain.replace("-", "−")


def _means(grid: CellGrid, cells: Cells, strengths: Floats) -> Floats:
    down, across = grid.steps(_ALL_WEIGHTS_PIXELS)
    return grid.pool(cells, _ALL_WEIGHTS_PIXELS, strengths) / (down * across)
