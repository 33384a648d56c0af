"""The adjacency matrix: as it came, and ordered with its regions, parts and patterns."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.figures.attribute import attribute_choices, shown_composition
from reportgen.figures.cells import CellGrid, Cells
from reportgen.figures.colours import Colours
from reportgen.figures.labels import pattern_hooks
from reportgen.figures.limits import (
    FINE_PIXELS,
    MAX_BLOCKS,
    PICTURE_PIXELS,
    block_omissions,
    needs_picture,
    picture_omissions,
)
from reportgen.figures.matrix.axes import BLEED, MIN_NAME_SIZE, PlotArea
from reportgen.figures.matrix.block_labels import draw_block_labels, place_block_labels
from reportgen.figures.matrix.blocks import (
    BLOCK_TINT,
    block_frame,
    part_blocks,
    part_outlines,
    pattern_blocks,
    region_blocks,
    region_outlines,
)
from reportgen.figures.matrix.weights import LEGEND_HEIGHT, SIGN_OPACITY, AllWeights, WeightScale, sign_legend
from reportgen.figures.signs import negative_meaning
from reportgen.figures.svg import Node, clipped, document, footnote, node, number, shown_from
from reportgen.figures.text import graph_size
from reportgen.graph import Floats, Graph
from reportgen.text import counted

# The zoom at which the finer picture takes the place of a pooled one.
_FINE_ZOOM = 2
# A block's tint is lighter where it would hide the shades of weights or the signs, and stronger over a picture.
_TINT_UNDER_SHADES, _TINT_OVER_PICTURE = 0.08, 0.35
# The style of the blocks that a page's script draws over the matrix.
_OVERLAY_OPACITY, _OVERLAY_LINE_WIDTH = 0.4, 1.5


@dataclass(frozen=True, eq=False)
class _EdgeCells:
    """A graph's edges and hostile pairs as the filled cells of a grid, shaded by their weights."""

    graph: Graph
    grid: CellGrid

    @cached_property
    def cells(self) -> Cells:
        return self.grid.signed_cells(self.graph)

    @cached_property
    def scale(self) -> WeightScale | None:
        return WeightScale.of(self.graph, self.cells.sizes)

    @cached_property
    def opacities(self) -> Floats | None:
        if self.scale:
            return self.scale.edge_opacities(np.asarray(self.cells.sizes))
        return np.full(len(self.cells.rows), SIGN_OPACITY) if self.has_signs else None

    @property
    def is_rasterised(self) -> bool:
        return needs_picture(self.graph, self.grid)

    @property
    def has_signs(self) -> bool:
        return self.cells.negative is not None

    def paths(self, chosen: Any = slice(None), colour: str = "currentColor", **attributes: Any) -> list[Node]:
        opacities = None if self.opacities is None else self.opacities[chosen]
        return self.cells.only(chosen).paths(colour, opacities, **attributes)

    def legend(self, plot: PlotArea) -> Node | None:
        if not self.scale:
            return sign_legend(self.graph.weight_name, plot.origin.real, plot.bottom) if self.has_signs else None
        pooled = self.is_rasterised and self.grid.steps(PICTURE_PIXELS) != (1, 1)
        return self.scale.edge_legend(plot.origin.real, plot.bottom, pooled, self.has_signs)

    def picture(self, pixels: int, **attributes: Any) -> Node:
        return self.grid.picture(self.cells, pixels, self.opacities, **attributes)


def input_matrix(analysis: GraphAnalysis) -> str:
    grid = CellGrid.of(analysis)
    graph = grid.as_given(analysis.graph)
    plot, edges = PlotArea.of(graph, grid, strip=False), _EdgeCells(graph, grid)
    cells = [edges.picture(PICTURE_PIXELS)] if edges.is_rasterised else edges.paths()
    legend = edges.legend(plot)
    note, bottom = footnote(_remarks(analysis), plot.origin.real, plot.bottom + LEGEND_HEIGHT * bool(legend))
    title = f"Adjacency matrix of {graph.name} in the order of the input: {graph_size(graph)}"
    plane = plot.plane(plot.background(), grid.stretched(*cells, plot.borders()))
    return document(
        "input rg-wide" if grid.is_wide else "input", title, plot.width, bottom, plane, *plot.axes(), legend, note
    )


def _remarks(analysis: GraphAnalysis) -> tuple[str, ...]:
    """What a file of its own has to say about its cells, since it has no caption."""
    meaning = negative_meaning(analysis.graph)
    return (f"A red cell is {meaning}.",) * bool(meaning) + picture_omissions(analysis)


def ordered_matrix(analysis: GraphAnalysis, colours: Colours) -> str:
    return OrderedMatrix(analysis, colours).as_file()


class OrderedMatrix:
    """The figure in its several forms, which share what is costly to draw."""

    def __init__(self, analysis: GraphAnalysis, colours: Colours) -> None:
        self._analysis, self._colours, self._attribute = analysis, colours, shown_composition(analysis)
        self._grid = CellGrid.of(analysis)
        self._edges, self._blocks = _EdgeCells(analysis.ordered, self._grid), pattern_blocks(analysis, self._grid)
        self._all_weights = AllWeights.of(analysis.ordered, self._grid)
        self._labels: dict[PlotArea, Node | None] = {}

    @property
    def has_all_weights(self) -> bool:
        return self._all_weights is not None

    @property
    def names_all(self) -> bool:
        """Whether the page's figure names every row and column."""
        return self._page_plot.rows.names_all and self._page_plot.columns.names_all

    def for_page(self) -> str:
        """A page has the attribute's legend and the footnote as text. Its styles can swap the edges for all weights."""
        return self._document(self._page_plot, True, self._all_weights, self._legends_end(self._page_plot))

    def as_file(self, all_weights: bool = False) -> str:
        analysis = self._analysis
        plot = PlotArea.of(analysis.ordered, self._grid, self._attribute is not None, MIN_NAME_SIZE)
        left, top = plot.origin.real, self._legends_end(plot)
        legend, bottom = self._attribute.legend(left, top) if self._attribute else (None, top)
        omitted = () if all_weights else _remarks(analysis)
        note, bottom = footnote(omitted + block_omissions(analysis), left, bottom)
        return self._document(plot, not all_weights, self._all_weights if all_weights else None, bottom, legend, note)

    @cached_property
    def _page_plot(self) -> PlotArea:
        return PlotArea.of(
            self._analysis.ordered, self._grid, bool(self._attribute or attribute_choices(self._analysis))
        )

    def _legends_end(self, plot: PlotArea) -> float:
        return plot.bottom + LEGEND_HEIGHT * bool(self._edges.scale or self._edges.has_signs or self._all_weights)

    def _document(
        self, plot: PlotArea, edges: bool, weights: AllWeights | None, height: float, *more: Node | None
    ) -> str:
        analysis, grid = self._analysis, self._grid
        swapped = {"class_": "rg-all", "display": "none" if edges else None}
        plane = plot.plane(
            plot.background(),
            grid.stretched(
                node("g", *self._edge_marks, class_="rg-cut") if edges else None,
                node("g", *weights.pictures, **swapped) if weights else None,
                plot.borders(),
                class_="rg-cells",
            ),
            # The outlines come last, so that the lines between the cells do not cut them.
            *self._frames(plot, edges),
            part_outlines(part_blocks(analysis, grid), grid, plot.cell),
            region_outlines(region_blocks(analysis, grid), grid, plot.cell),
            node(
                "g",
                class_="rg-overlay",
                fill_opacity=_OVERLAY_OPACITY,
                stroke_width=number(_OVERLAY_LINE_WIDTH / plot.cell, 3),
            ),
        )
        start, size = plot.origin - BLEED * (1 + 1j), plot.size + 2 * BLEED * (1 + 1j)
        graph, labels = analysis.graph, node("g", self._labels_on(plot), class_="rg-zoom")
        return document(
            "matrix rg-wide" if grid.is_wide else "matrix",
            f"Ordered matrix of {graph.name}: {graph_size(graph)}, {counted(len(analysis.patterns), 'pattern')}",
            plot.width,
            height,
            *plot.axes(),
            clipped(start.real, start.imag, size.real, size.imag, node("g", plane, class_="rg-zoom")),
            clipped(start.real, start.imag, size.real, size.imag + plot.footer_height, labels),
            *(plot.strips(self._attribute) if plot.has_strips else ()),
            self._edges.legend(plot) if edges else None,
            weights.legend(plot.origin.real, plot.bottom, **swapped) if weights else None,
            *more,
            **plot.hooks(),
        )

    def _labels_on(self, plot: PlotArea) -> Node | None:
        if plot not in self._labels:
            placed = place_block_labels(self._analysis, plot, self._edges.cells, self._blocks)
            self._labels[plot] = draw_block_labels(placed, self._analysis.patterns, self._colours)
        return self._labels[plot]

    @cached_property
    def _edge_marks(self) -> list[Node]:
        return self._pictures() if self._edges.is_rasterised else self._paths()

    def _paths(self) -> list[Node]:
        """Each edge in its pattern's colour, or in ink if it has none. Where there are signs, colour tells those."""
        edges, grid, patterns = self._edges, self._grid, self._analysis.patterns[:MAX_BLOCKS]
        painted = np.full((grid.height, grid.first_column + grid.width), -1, np.int16)
        for index, pattern in enumerate(patterns):
            for (top, bottom), (left, right) in grid.blocks(pattern):
                painted[top : bottom + 1, left : right + 1] = index
        owners = painted[edges.cells.rows, edges.cells.columns + grid.first_column]
        if edges.graph.hostile and edges.cells.negative is not None:
            owners[edges.cells.negative] = -1
        filled = (
            node(
                "g",
                *edges.paths(owners == k, self._colours[k], class_="rg-edges"),
                **pattern_hooks("pattern", k, pattern),
            )
            for k, pattern in enumerate(patterns)
        )
        return [*edges.paths(owners == -1, class_="rg-rest"), *filled]

    def _pictures(self) -> list[Node]:
        edges, sharp = self._edges, {"image_rendering": "pixelated"}
        if self._grid.steps(PICTURE_PIXELS) == (1, 1):
            return [edges.picture(PICTURE_PIXELS, **sharp)]
        return [
            edges.picture(PICTURE_PIXELS, data_zoom_to=_FINE_ZOOM),
            edges.picture(FINE_PIXELS, **sharp, **shown_from(_FINE_ZOOM)),
        ]

    def _frames(self, plot: PlotArea, tinted: bool) -> list[Node]:
        """The heaviest on top."""
        edges = self._edges
        tint = _TINT_OVER_PICTURE if edges.is_rasterised else _TINT_UNDER_SHADES if edges.scale else BLOCK_TINT
        tint = _TINT_UNDER_SHADES if edges.has_signs else tint
        marked = enumerate(zip(self._analysis.patterns, self._colours, self._blocks, strict=False))
        return [
            node(
                "g",
                block_frame(pattern, colour, plot.cell, tint * tinted, self._grid, blocks),
                **pattern_hooks("pattern", k, pattern),
            )
            for k, (pattern, colour, blocks) in reversed(list(marked))
        ]
