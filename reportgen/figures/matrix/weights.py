"""Weights as shades, and their legend."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reportgen.figures.cells import CellGrid, Cells
from reportgen.figures.limits import ALL_WEIGHTS_PIXELS
from reportgen.figures.svg import BASELINE, Node, label, node, number
from reportgen.figures.text import shorten, text_width
from reportgen.graph import Floats, Graph

LEGEND_HEIGHT = 24
_NEGATIVE_COLOUR = "#d6336c"
# The weakest edge must still differ from no edge.
_EDGE_OPACITIES = np.array([0.35, 0.48, 0.61, 0.74, 0.87, 1.0])

# The quantiles that stand for the small and the large weights, whatever a few outliers are.
_LOW_QUANTILE, _HIGH_QUANTILE = 0.02, 0.99
# Where the large weights are this many times the median, a linear scale would show only them.
_LOG_SCALE_RATIO = 8
# A linear scale ends at the large weights if outliers would lengthen it by more than this share.
_MAX_OUTLIER_SHARE = 0.25

# The legend's text. Its heading is bold, and so is measured as if it were this much larger.
_FONT_SIZE, _MAX_HEADING_WIDTH, _HEADING_WIDENING = 12, 190, 1.08
_RAMP_WIDTH, _RAMP_HEIGHT = 120, 12
# The gaps after the heading, and on either side of the ramp.
_HEADING_GAP, _RAMP_GAP = 8, 4
# The swatches of the ramp of all weights. The number is odd, so that 0 has one in the middle of a signed ramp.
_ALL_WEIGHTS_SWATCHES = 15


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
        top = float(np.quantile(weights, _HIGH_QUANTILE, method="higher"))
        if low > 0 and top > _LOG_SCALE_RATIO * np.median(weights):
            bottom = max(low, float(np.quantile(weights, _LOW_QUANTILE, method="lower")))
            ends = (high, low) if graph.distances else (bottom, high)
            return cls(graph.weight_name, *ends, logarithmic=True, clipped=False)
        clipped = not graph.distances and top > low and high - top > _MAX_OUTLIER_SHARE * (top - low)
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

    def edge_legend(self, x: float, y: float, pooled: bool) -> Node:
        """Each swatch tells a page's script the weight at which it starts. `pooled` cells show no single weight."""
        shares = (np.arange(len(_EDGE_OPACITIES)) - 0.5) / (len(_EDGE_OPACITIES) - 1)
        start, end = np.log(self._ends) if self.logarithmic else self._ends
        starts = (1 - shares) * start + shares * end
        styles = [
            {"fill_opacity": opacity, "data_from": f"{weight:.7g}"}
            for opacity, weight in zip(
                _EDGE_OPACITIES.tolist(), np.exp(starts) if self.logarithmic else starts, strict=True
            )
        ]
        named = replace(self, name=f"{self.name}, close up") if pooled else self
        return named.legend(styles, self.weakest, x, y, class_="rg-shades rg-cut")

    def legend(self, swatches: Sequence[dict[str, Any]], first: float, x: float, y: float, **attributes: Any) -> Node:
        heading = shorten(self.name, _FONT_SIZE, _MAX_HEADING_WIDTH)
        ends = format_weight(first), format_weight(self.strongest) + "+" * self.clipped
        baseline, width = y + LEGEND_HEIGHT / 2 + BASELINE * _FONT_SIZE, _RAMP_WIDTH / len(swatches)
        heading_end = x + text_width(heading, _FONT_SIZE * _HEADING_WIDENING) + _HEADING_GAP
        left, top = heading_end + text_width(ends[0], _FONT_SIZE) + _RAMP_GAP, y + (LEGEND_HEIGHT - _RAMP_HEIGHT) / 2
        return node(
            "g",
            label(heading, x, baseline, font_weight="bold"),
            label(ends[0], left - _RAMP_GAP, baseline, text_anchor="end"),
            *(
                node("rect", x=left + k * width, y=top, width=width, height=_RAMP_HEIGHT, **style)
                for k, style in enumerate(swatches)
            ),
            label(ends[1] + " (log scale)" * self.logarithmic, left + _RAMP_WIDTH + _RAMP_GAP, baseline),
            font_size=_FONT_SIZE,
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
        if not _has_weaker_pairs(graph):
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
        layers = [(means.clip(0), None), *([((-means).clip(0), _NEGATIVE_COLOUR)] if signed else [])]
        pictures = (
            grid.shaded(shades, ALL_WEIGHTS_PIXELS, colour, image_rendering="pixelated") for shades, colour in layers
        )
        return cls(scale, signed, tuple(pictures))

    def legend(self, x: float, y: float, **attributes: Any) -> Node:
        shares = np.linspace(-1 if self.signed else 0, 1, _ALL_WEIGHTS_SWATCHES).tolist()
        styles = [
            {"fill_opacity": number(abs(share)), "fill": _NEGATIVE_COLOUR if share < 0 else None} for share in shares
        ]
        return self.scale.legend(
            styles, -self.scale.strongest if self.signed else self.scale.weakest, x, y, **attributes
        )


def format_weight(weight: float) -> str:
    plain = f"{weight:,.0f}" if 100 <= abs(weight) < 1e7 else f"{weight:.3g}" if abs(weight) >= 0.1 else f"{weight:.2g}"
    return plain.replace("-", "−")


def _has_weaker_pairs(graph: Graph) -> bool:
    return graph.threshold is not None and len(graph.threshold.weaker) > 0


def _means(grid: CellGrid, cells: Cells, strengths: Floats) -> Floats:
    down, across = grid.steps(ALL_WEIGHTS_PIXELS)
    return grid.pool(cells, ALL_WEIGHTS_PIXELS, strengths) / (down * across)
