"""Lin–Kernighan-style chains: the search for one exchange of links that makes the tour cheaper.

A chain removes a link at its start. Then, again and again, it links its loose end to a candidate (the joint) and
removes one of the joint's links. Linking the loose end to the start closes it. The chain with the highest gain so far
is extended first, and the tour is not touched meanwhile. A chain may pass through subtours for one step, which
brings in Or-opt's moves of a whole stretch.

Source: Lin and Kernighan, "An Effective Heuristic Algorithm for the Traveling-Salesman Problem" (1973).
"""

from typing import NamedTuple

import numpy as np

from reportgen.graph import Ints
from reportgen.kernel import kernel_helper
from reportgen.method.ordering.tsp.instance import CityRows
from reportgen.method.ordering.tsp.neighbours import Candidates
from reportgen.method.ordering.tsp.tour import MAX_LINKS, ONE_TOUR, REMOVED_TWICE, SUBTOURS, Records, Tour, outcome

# Work is counted in chains, and looking up a long row counts as several.
COLUMNS_PER_CHAIN = 256

CHAIN = np.dtype([(name, np.int64) for name in ("parent", "joint", "end", "gain", "links", "outcome")])
# A city's best gain as a loose end, and the cost of its link to the start, each with the search it belongs to.
MARK = np.dtype([(name, np.int64) for name in ("reached", "gain", "near", "closing")])


class Frontier(NamedTuple):
    """The chains of one search, and a heap of those still to extend.

    `black` names the start in each of its columns. No link of a `fixed` city is touched.
    """

    chains: Records
    heap: Ints
    marks: Records
    black: Ints
    fixed: Records


def empty_frontier(rows: CityRows, fixed: Records, tries: int, width: int) -> Frontier:
    capacity = 2 * width * tries + 2
    chains, heap = np.zeros(capacity, CHAIN), np.zeros(capacity, np.int64)
    return Frontier(chains, heap, np.zeros(len(fixed), MARK), np.full(len(rows.weights), -1), fixed)


@kernel_helper
def find_exchange(
    rows: CityRows, candidates: Candidates, tour: Tour, frontier: Frontier, state: Records, start: int, side: int
) -> int:
    """Write a gainful exchange into the state and return its number of links, or 0 after `state.tries` chains."""
    potentials, partners, costs = candidates
    chains, heap, marks, black, fixed = frontier
    cities, width, root = tour.cities, partners.shape[1], chains[0]
    root.joint, root.end, root.gain = start, cities[start].neighbour[side], cities[start].cost[side]
    root.links, root.outcome = 1, ONE_TOUR
    if fixed[root.end] or root.gain <= costs[root.end, 0]:
        return 0
    search = state.search = state.search + 1
    for k in range(width):
        mark = marks[partners[start, k]]
        mark.near, mark.closing = search, costs[start, k]
    for entry in range(rows.indptr[start], rows.indptr[start + 1]):
        black[rows.columns[entry]] = start
    # The last quarter of a list may be dear exits from a cluster.
    usual = width - width // 4 - 1
    heap[0], waiting, made, tried = 0, 1, 1, 0
    while waiting > 0 and tried < state.tries:
        waiting -= 1
        index = _pop(heap, chains, waiting)
        chain = chains[index]
        mark, beside = marks[chain.end], cities[chain.end].neighbour
        if mark.reached == search and mark.gain >= chain.gain:
            continue
        tried += 1
        state.work -= 1
        if index > 0:
            chain.outcome = _write_out(tour, chains, state, index)
            if chain.outcome == REMOVED_TWICE or chain.outcome == chains[chain.parent].outcome == SUBTOURS:
                continue
        mark.reached, mark.gain = search, chain.gain
        joint = -1
        for k in range(width):
            gain = chain.gain - costs[chain.end, k]
            if gain <= 0 or partners[chain.end, k] == joint:
                break
            joint = partners[chain.end, k]
            if joint == beside[0] or joint == beside[1] or fixed[joint]:
                continue
            for turn in range(2):
                end, longer = cities[joint].neighbour[turn], chains[made]
                if fixed[end]:
                    continue
                longer.parent, longer.joint, longer.end = index, joint, end
                longer.gain, longer.links = gain + cities[joint].cost[turn], chain.links + 1
                mark = marks[end]
                # A link that is on neither list is hardly cheaper than their usual ones, so most are not looked up.
                if mark.near == search:
                    pays = longer.gain > mark.closing
                elif longer.gain > potentials[start] + potentials[end]:
                    pays = True
                elif longer.gain > costs[start, usual] and longer.gain > costs[end, usual]:
                    shared = _similarity_to_start(rows, black, start, end)
                    pays = longer.gain > potentials[start] + potentials[end] - shared
                    state.work -= (rows.indptr[end + 1] - rows.indptr[end]) // COLUMNS_PER_CHAIN
                else:
                    pays = False
                if pays and _write_out(tour, chains, state, made) == ONE_TOUR:
                    return longer.links
                beaten = mark.reached == search and mark.gain >= longer.gain
                if not beaten and longer.gain > costs[end, 0] and longer.links < MAX_LINKS:
                    _push(heap, chains, waiting, made)
                    waiting, made = waiting + 1, made + 1
    return 0


@kernel_helper
def _similarity_to_start(rows: CityRows, black: Ints, start: int, city: int) -> int:
    if start == len(rows.ends) - 1 or city == len(rows.ends) - 1:
        return rows.ends[start] + rows.ends[city]
    total = 0
    for entry in range(rows.indptr[city], rows.indptr[city + 1]):
        column = rows.columns[entry]
        if black[column] == start:
            total += rows.weights[column]
    return total


@kernel_helper
def _write_out(tour: Tour, chains: Records, state: Records, index: int) -> int:
    """Write the closed chain into the state, and return its outcome."""
    links = chains[index].links
    for at in range(2 * links - 2, -1, -2):
        state.ends[at], state.ends[at + 1] = chains[index].joint, chains[index].end
        state.mate[at], state.mate[at + 1] = at - 1, at + 2
        index = chains[index].parent
    state.mate[0], state.mate[2 * links - 1] = 2 * links - 1, 0
    return outcome(tour, state, links)


@kernel_helper
def _push(heap: Ints, chains: Records, size: int, index: int) -> None:
    while size > 0 and chains[heap[(size - 1) >> 1]].gain < chains[index].gain:
        heap[size] = heap[(size - 1) >> 1]
        size = (size - 1) >> 1
    heap[size] = index


@kernel_helper
def _pop(heap: Ints, chains: Records, size_after: int) -> int:
    top, last, at = heap[0], heap[size_after], 0
    while 2 * at + 1 < size_after:
        child = 2 * at + 1
        child += chains[heap[child + 1]].gain > chains[heap[child]].gain
        if chains[heap[child]].gain <= chains[last].gain:
            break
        heap[at], at = heap[child], child
    heap[at] = last
    return top
