"""Reassignment: moving each vertex to the stretch of the order that explains its row best.

The borders of patterns and regions cut the order into runs. A cell has the density of its pattern, else that of its
region's background, else that of the background between regions. With these fixed, a vertex v scores in run r

    log size(r) + Σ over cells (v, u) of [log p if u is a neighbour, else log(1 − p)]

which is summed here by region and by side of a pattern, so that a vertex costs its edges and not n. In a directed
graph, an edge also scores by how well its direction suits its pattern (patterns/directions.py).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Floats, Graph, Ints, joined_ranges
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.parameters import MAX_CANDIDATE_RUNS, MIN_SURPLUS_RATIO, REASSIGNMENT_SWEEPS
from reportgen.method.patterns import Pattern
from reportgen.method.patterns.directions import REVERSED, edge_ways, way_log_ratios


class SparseLists(NamedTuple):
    """List k is `items[starts[k]:starts[k + 1]]`."""

    starts: Ints
    items: Ints


class Neighbours(NamedTuple):
    """Vertex v's are `items[starts[v]:starts[v + 1]]`. Each has the way in which its edge runs."""

    starts: Ints
    items: Ints
    ways: Ints


class Tally(NamedTuple):
    """Of the vertex in hand: its edges into each block, by their way. `met` lists those blocks."""

    edges: Ints
    met: Ints


class Blocks(NamedTuple):
    """Regions, or sides of patterns. Lying in block b changes the density towards the vertices of block `facing[b]`.

    That adds `per_edge[b, way]` to the score for each neighbour there, and `per_cell[b]` for each of their `sizes`.
    """

    facing: Ints
    per_edge: Floats
    per_cell: Floats
    sizes: Ints


class Runs(NamedTuple):
    """A run's first block is its zone: its region within its mode. `volumes` sums the degrees in each zone.

    No vertex enters or leaves a zone that is `closed`.
    """

    of_vertex: Ints
    sizes: Ints
    blocks: SparseLists
    modes: Ints
    volumes: Ints
    closed: NDArray[np.bool_]


def reassign_vertices(
    ordered: Graph, zones: Ints, patterns: Sequence[Pattern], facing_zones: Ints, closed: NDArray[np.bool_]
) -> tuple[Ints, Ints, Ints]:
    """Each position's new run, each run's zone, and for each pattern the first and last run of its two sides.

    `zones` counts up along the order. The background between zones z and `facing_zones[z]` has its own density.
    """
    count, rows = len(facing_zones), _neighbours(ordered)
    zone_starts = np.searchsorted(zones, np.arange(count + 1))
    sides = np.array([side for pattern in patterns for side in pattern.sides], np.int64).reshape(-1, 2)
    starts, stops = np.append(zone_starts[:-1], sides[:, 0]), np.append(zone_starts[1:], sides[:, 1] + 1)
    borders = np.unique(np.append(starts, stops))
    first_run, last_run = np.searchsorted(borders, starts), np.searchsorted(borders, stops) - 1
    lengths = last_run - first_run + 1
    members = joined_ranges(first_run, last_run + 1)
    by_run = np.argsort(members, kind="stable")
    owners = np.repeat(np.arange(len(starts)), lengths)
    runs = Runs(
        np.repeat(np.arange(len(borders) - 1), np.diff(borders)),
        np.diff(borders),
        SparseLists(np.searchsorted(members[by_run], np.arange(len(borders))), owners[by_run]),
        ordered.vertex_modes[borders[:-1]],
        np.bincount(zones, ordered.degrees, count).astype(np.int64),
        closed,
    )
    two_sided = np.array([len(pattern.sides) - 1 for pattern in patterns], np.int64)
    row_sides = count + np.cumsum(1 + two_sided) - 1 - two_sided
    facing = np.append(facing_zones, np.zeros(len(sides), np.int64))
    facing[row_sides], facing[row_sides + two_sided] = row_sides + two_sided, row_sides
    own, around = _densities(ordered, zones, patterns, facing_zones)
    own, around = (np.append(values[:count], np.repeat(values[count:], 1 + two_sided)) for values in (own, around))
    per_cell = np.log1p(-own) - np.log1p(-around)
    per_way, log_ratios = np.zeros((len(facing), 3)), way_log_ratios(ordered, patterns)[1]
    per_way[row_sides], per_way[row_sides + two_sided] = log_ratios, log_ratios[:, REVERSED]
    blocks = Blocks(facing, (np.log(own / around) - per_cell)[:, None] + per_way, per_cell, stops - starts)
    tally = Tally(np.zeros((len(facing), 3), np.int64), np.empty(len(facing) + 1, np.int64))
    volume = 2 * ordered.edge_count // ordered.mode_count
    for _ in range(REASSIGNMENT_SWEEPS):
        tried = _worth_trying(runs, blocks, owners, members, count)
        _sweep(rows, runs, blocks, tried, count, volume, tally, np.full(len(runs.sizes), -1))
    spans = np.column_stack((first_run, last_run))
    return runs.of_vertex, zones[borders[:-1]], np.hstack((spans[row_sides], spans[row_sides + two_sided]))


def warm_up() -> None:
    """Compile the kernel, or load it."""
    reassign_vertices(
        Graph.from_edges("abc", [(0, 1)]), np.zeros(3, np.int64), (), np.zeros(1, np.int64), np.zeros(1, np.bool_)
    )


def _neighbours(graph: Graph) -> Neighbours:
    edges, is_first = graph.entry_edges()
    ways = edge_ways(graph)[edges]
    return Neighbours(graph.indptr.copy(), graph.indices.copy(), np.where(is_first, ways, np.take(REVERSED, ways)))


def _worth_trying(runs: Runs, blocks: Blocks, owners: Ints, members: Ints, zones: int) -> SparseLists:
    """For each block, the runs that a vertex tries on its account. Run `members[k]` lies in block `owners[k]`."""
    without_neighbours = np.log(runs.sizes + 0.5) + np.bincount(
        members, (blocks.sizes[blocks.facing] * blocks.per_cell)[owners]
    )
    members = members[np.lexsort((-np.round(without_neighbours, 9)[members], owners))]
    kept = (owners >= zones) | (np.arange(len(owners)) - np.searchsorted(owners, owners) < MAX_CANDIDATE_RUNS)
    return SparseLists(np.searchsorted(owners[kept], np.arange(len(blocks.sizes) + 1)), members[kept])


def _densities(ordered: Graph, zones: Ints, patterns: Sequence[Pattern], facing: Ints) -> tuple[Floats, Floats]:
    """For each zone and then each pattern, its density and that of the background around it."""
    count, sizes = len(facing), np.bincount(zones, minlength=len(facing))
    ends = zones[ordered.edges()]
    # Both in black cells of the whole square, seen from the zone's own rows.
    cells = (sizes * (sizes[facing] - (facing == np.arange(count)))).astype(np.float64)
    black = np.bincount(ends[facing[ends[:, 0]] == ends[:, 1]].ravel(), minlength=count).astype(np.float64)
    outer_cells, outer_black = 2 * ordered.possible_edges - cells.sum(), len(ordered.indices) - black.sum()
    boxes = np.array([(*p.rows, *p.columns, p.cells, p.edges) for p in patterns], np.int64).reshape(-1, 6)
    rows, columns = zones[boxes[:, :2].sum(axis=1) // 2], zones[boxes[:, 2:4].sum(axis=1) // 2]
    inner = facing[rows] == columns
    for homes in (rows[inner], columns[inner]):
        cells -= np.bincount(homes, boxes[inner, 4], count)
        black -= np.bincount(homes, boxes[inner, 5], count)
    outer = _estimate(outer_black - 2 * boxes[~inner, 5].sum(), outer_cells - 2 * boxes[~inner, 4].sum())
    backgrounds = _estimate(black, cells, outer)
    own = np.append(backgrounds, _estimate(boxes[:, 5].astype(float), boxes[:, 4].astype(float)))
    return own, np.append(np.full(count, outer), np.where(inner, backgrounds[rows], outer))


def _estimate(black: Floats, cells: Floats, usual: Floats | float = 0.5) -> Floats:
    """A density that is never 0 or 1, and is the usual one where there are no cells to go by."""
    cells = np.maximum(cells, 0)
    return (np.clip(black, 0, cells) + 0.5) / (cells + 0.5 / usual)


@lean_kernel
def _sweep(
    rows: Neighbours,
    runs: Runs,
    blocks: Blocks,
    tried: SparseLists,
    zones: int,
    volume: int,
    tally: Tally,
    seen: Ints,
) -> None:
    """Move each vertex to its best run. It tries the blocks that gain by its neighbours in each.

    `volume` sums the degrees of all that a vertex could be tied to.
    """
    for vertex in range(len(runs.of_vertex)):
        degree, home, met_count = rows.starts[vertex + 1] - rows.starts[vertex], runs.of_vertex[vertex], 0
        for entry in range(rows.starts[vertex], rows.starts[vertex + 1]):
            run = runs.of_vertex[rows.items[entry]]
            for k in range(runs.blocks.starts[run], runs.blocks.starts[run + 1]):
                block = runs.blocks.items[k]
                tally.met[met_count] = block
                met_count += _edges_into(tally, block) == 0
                tally.edges[block, rows.ways[entry]] += 1
        _move(runs, blocks, home, degree, -1)
        best, best_score, home_zone = home, _score(runs, blocks, tally, home) + 1e-9, _zone(runs, home)
        # Bits alone would sort vertices into a core and a periphery, whatever their community.
        least_surplus = max(0.0, MIN_SURPLUS_RATIO * _surplus(runs, blocks, tally, home_zone, degree / volume))
        for k in range(met_count + 1):
            block = blocks.facing[tally.met[k]] if k < met_count else home_zone
            if block >= zones and _gain(blocks, tally, block) <= 0:
                continue
            for entry in range(tried.starts[block], tried.starts[block + 1]):
                run = tried.items[entry]
                if seen[run] == vertex or runs.modes[run] != runs.modes[home] or runs.sizes[run] == 0:
                    continue
                seen[run] = vertex
                zone = _zone(runs, run)
                if zone != home_zone and (runs.closed[zone] or runs.closed[home_zone]):
                    continue
                if zone != home_zone and _surplus(runs, blocks, tally, zone, degree / volume) <= least_surplus:
                    continue
                score = _score(runs, blocks, tally, run)
                if score > best_score:
                    best, best_score = run, score
        runs.of_vertex[vertex] = best
        _move(runs, blocks, best, degree, 1)
        for k in range(met_count):
            block = tally.met[k]
            tally.edges[block, 0] = tally.edges[block, 1] = tally.edges[block, 2] = 0


@kernel_helper
def _zone(runs: Runs, run: int) -> int:
    return runs.blocks.items[runs.blocks.starts[run]]


@kernel_helper
def _edges_into(tally: Tally, block: int) -> int:
    return tally.edges[block, 0] + tally.edges[block, 1] + tally.edges[block, 2]


@kernel_helper
def _surplus(runs: Runs, blocks: Blocks, tally: Tally, zone: int, share: float) -> float:
    """A vertex's edges into a zone's cell, less its `share` of the degrees there, which chance would give it."""
    return _edges_into(tally, blocks.facing[zone]) - share * runs.volumes[blocks.facing[zone]]


@kernel_helper
def _move(runs: Runs, blocks: Blocks, run: int, degree: int, change: int) -> None:
    runs.sizes[run] += change
    runs.volumes[_zone(runs, run)] += change * degree
    for k in range(runs.blocks.starts[run], runs.blocks.starts[run + 1]):
        blocks.sizes[runs.blocks.items[k]] += change


@kernel_helper
def _score(runs: Runs, blocks: Blocks, tally: Tally, run: int) -> float:
    score = np.log(runs.sizes[run] + 0.5)
    for k in range(runs.blocks.starts[run], runs.blocks.starts[run + 1]):
        score += _gain(blocks, tally, runs.blocks.items[k])
    return score


@kernel_helper
def _gain(blocks: Blocks, tally: Tally, block: int) -> float:
    facing = blocks.facing[block]
    gain = blocks.sizes[facing] * blocks.per_cell[block]
    for way in range(3):
        gain += tally.edges[facing, way] * blocks.per_edge[block, way]
    return gain
