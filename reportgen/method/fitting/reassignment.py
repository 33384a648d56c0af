"""Reassignment: moving each vertex to the stretch of the order that explains its row best.

The borders of patterns and regions cut the order into runs. A cell has the density of its pattern, else that of its
region's background, else that of the background between regions. With these fixed, a vertex v scores in run r

    log size(r) + Σ over cells (v, u) of [log p if u is a neighbour, else log(1 − p)]

which is summed here by region and by side of a pattern, so that a vertex costs its edges and not n.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from reportgen.graph import Floats, Graph, Ints, joined_ranges
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.parameters import MAX_CANDIDATE_RUNS, MIN_SURPLUS_RATIO, REASSIGNMENT_SWEEPS
from reportgen.method.patterns import Pattern


class SparseLists(NamedTuple):
    """List k is `items[starts[k]:starts[k + 1]]`."""

    starts: Ints
    items: Ints


class Blocks(NamedTuple):
    """Regions, or sides of patterns. Lying in block b changes the density towards the vertices of block `facing[b]`.

    That adds `per_edge[b]` to the score for each neighbour there, and `per_cell[b]` for each of their `sizes`.
    """

    facing: Ints
    per_edge: Floats
    per_cell: Floats
    sizes: Ints


class Runs(NamedTuple):
    """A run's first block is its zone: its region within its mode. `volumes` sums the degrees in each zone."""

    of_vertex: Ints
    sizes: Ints
    blocks: SparseLists
    modes: Ints
    volumes: Ints


def reassign_vertices(
    ordered: Graph, zones: Ints, patterns: Sequence[Pattern], facing_zones: Ints
) -> tuple[Ints, Ints, Ints]:
    """Each position's new run, each run's zone, and for each pattern the first and last run of its two sides.

    `zones` counts up along the order. The background between zones z and `facing_zones[z]` has its own density.
    """
    count = len(facing_zones)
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
    )
    two_sided = np.array([len(pattern.sides) - 1 for pattern in patterns], np.int64)
    row_sides = count + np.cumsum(1 + two_sided) - 1 - two_sided
    facing = np.append(facing_zones, np.zeros(len(sides), np.int64))
    facing[row_sides], facing[row_sides + two_sided] = row_sides + two_sided, row_sides
    own, around = _densities(ordered, zones, patterns, facing_zones)
    own, around = (np.append(values[:count], np.repeat(values[count:], 1 + two_sided)) for values in (own, around))
    per_cell = np.log1p(-own) - np.log1p(-around)
    blocks = Blocks(facing, np.log(own / around) - per_cell, per_cell, stops - starts)
    rows = SparseLists(ordered.indptr.copy(), ordered.indices.copy())
    scratch = np.zeros(len(facing), np.int64), np.empty(len(facing) + 1, np.int64)
    volume = 2 * ordered.edge_count // ordered.mode_count
    for _ in range(REASSIGNMENT_SWEEPS):
        tried = _worth_trying(runs, blocks, owners, members, count)
        _sweep(rows, runs, blocks, tried, count, volume, *scratch, np.full(len(runs.sizes), -1))
    spans = np.column_stack((first_run, last_run))
    return runs.of_vertex, zones[borders[:-1]], np.hstack((spans[row_sides], spans[row_sides + two_sided]))


def warm_up() -> None:
    """Compile the kernel, or load it."""
    reassign_vertices(Graph.from_edges("abc", [(0, 1)]), np.zeros(3, np.int64), (), np.zeros(1, np.int64))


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
    rows: SparseLists,
    runs: Runs,
    blocks: Blocks,
    tried: SparseLists,
    zones: int,
    volume: int,
    neighbours_in: Ints,
    met: Ints,
    seen: Ints,
) -> None:
    """Move each vertex to its best run. It tries the blocks that gain by its `neighbours_in` each.

    `volume` sums the degrees of all that a vertex could be tied to.
    """
    for vertex in range(len(runs.of_vertex)):
        degree, home, met_count = rows.starts[vertex + 1] - rows.starts[vertex], runs.of_vertex[vertex], 0
        for entry in range(rows.starts[vertex], rows.starts[vertex + 1]):
            run = runs.of_vertex[rows.items[entry]]
            for k in range(runs.blocks.starts[run], runs.blocks.starts[run + 1]):
                block = runs.blocks.items[k]
                met[met_count] = block
                met_count += neighbours_in[block] == 0
                neighbours_in[block] += 1
        _move(runs, blocks, home, degree, -1)
        best, best_score, home_zone = home, _score(runs, blocks, neighbours_in, home) + 1e-9, _zone(runs, home)
        # Bits alone would sort vertices into a core and a periphery, whatever their community.
        least_surplus = max(0.0, MIN_SURPLUS_RATIO * _surplus(runs, blocks, neighbours_in, home_zone, degree / volume))
        for k in range(met_count + 1):
            block = blocks.facing[met[k]] if k < met_count else home_zone
            if block >= zones and _gain(blocks, neighbours_in, block) <= 0:
                continue
            for entry in range(tried.starts[block], tried.starts[block + 1]):
                run = tried.items[entry]
                if seen[run] == vertex or runs.modes[run] != runs.modes[home] or runs.sizes[run] == 0:
                    continue
                seen[run] = vertex
                zone = _zone(runs, run)
                if zone != home_zone and _surplus(runs, blocks, neighbours_in, zone, degree / volume) <= least_surplus:
                    continue
                score = _score(runs, blocks, neighbours_in, run)
                if score > best_score:
                    best, best_score = run, score
        runs.of_vertex[vertex] = best
        _move(runs, blocks, best, degree, 1)
        for k in range(met_count):
            neighbours_in[met[k]] = 0


@kernel_helper
def _zone(runs: Runs, run: int) -> int:
    return runs.blocks.items[runs.blocks.starts[run]]


@kernel_helper
def _surplus(runs: Runs, blocks: Blocks, neighbours_in: Ints, zone: int, share: float) -> float:
    """A vertex's edges into a zone's region, less its `share` of the degrees there, which chance would give it."""
    return neighbours_in[blocks.facing[zone]] - share * runs.volumes[blocks.facing[zone]]


@kernel_helper
def _move(runs: Runs, blocks: Blocks, run: int, degree: int, change: int) -> None:
    runs.sizes[run] += change
    runs.volumes[_zone(runs, run)] += change * degree
    for k in range(runs.blocks.starts[run], runs.blocks.starts[run + 1]):
        blocks.sizes[runs.blocks.items[k]] += change


@kernel_helper
def _score(runs: Runs, blocks: Blocks, neighbours_in: Ints, run: int) -> float:
    score = np.log(runs.sizes[run] + 0.5)
    for k in range(runs.blocks.starts[run], runs.blocks.starts[run + 1]):
        score += _gain(blocks, neighbours_in, runs.blocks.items[k])
    return score


@kernel_helper
def _gain(blocks: Blocks, neighbours_in: Ints, block: int) -> float:
    facing = blocks.facing[block]
    return neighbours_in[facing] * blocks.per_edge[block] + blocks.sizes[facing] * blocks.per_cell[block]
