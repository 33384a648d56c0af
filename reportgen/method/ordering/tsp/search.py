"""The heuristic solver: iterated local search for the tour of least cost.

From a greedy tour, chains (lin_kernighan.py) make every gainful exchange that they find. Then, again and again, a
double bridge kicks the tour, chains mend it, and the result stays unless it is worse. Work is counted in kicks and
never in seconds, so that a seed gives one tour on any machine.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from math import ceil, isqrt
from typing import NamedTuple

import numpy as np

from reportgen.graph import Ints
from reportgen.kernel import kernel_helper, lean_kernel
from reportgen.method.ordering.tsp.instance import CityRows, Instance, rows_of, score_of_tour, similarities
from reportgen.method.ordering.tsp.lin_kernighan import Frontier, empty_frontier, find_exchange
from reportgen.method.ordering.tsp.neighbours import CandidateLimits, Candidates, find_candidates
from reportgen.method.ordering.tsp.tour import (
    MAX_CHANGES,
    MAX_LINKS,
    ONE_TOUR,
    STATE,
    Records,
    Tour,
    UndoLog,
    cities_along,
    empty_undo_log,
    exchange,
    next_waiting,
    outcome,
    tour_of,
    undo,
)
from reportgen.method.parameters import (
    CANDIDATE_PASSES,
    CANDIDATES,
    CHAINS_TRIED,
    CLUSTER_EXITS,
    FULLY_KICKED_CITIES,
    IDLE_KICK_ROUNDS,
    KICK_ATTEMPTS,
    KICKS_PER_CITY,
    KICKS_PER_ROUND,
    LIGHT_CANDIDATE_PASSES,
    LIGHT_CANDIDATES,
    LIGHT_CHAINS_TRIED,
    LIGHT_KICKS_PER_CITY,
    LIGHT_REACH,
    MAX_KICK_WALK,
    MAX_REACH,
    MIN_REACH,
    SEARCHES_PER_KICK,
    SPLIT_TOUR_CITIES,
    STEPS_PER_SCAN,
)
from reportgen.runtime import TaskContext

NO_KICK = -1
CHAINS_AT_ONCE = 500_000


@dataclass(frozen=True)
class SearchPlan:
    """`tries` chains are extended from one link. Kicking ends early after `patience` rounds without gain."""

    limits: CandidateLimits
    tries: int
    kicks: int
    patience: int = IDLE_KICK_ROUNDS
    kicks_per_round: int = KICKS_PER_ROUND


class TourSegment(NamedTuple):
    """The first `length` cities of a tour, and their share of a round."""

    tour: Ints
    length: int
    kicks: int
    rng: np.random.Generator


def full_plan(instance: Instance, effort: float) -> SearchPlan:
    count = instance.city_count
    kicks = KICKS_PER_CITY * min(count, isqrt(count * FULLY_KICKED_CITIES))
    reach = min(MAX_REACH, max(MIN_REACH, STEPS_PER_SCAN // len(instance.columns)))
    return SearchPlan(
        CandidateLimits(CANDIDATES, CLUSTER_EXITS, CANDIDATE_PASSES, reach),
        tries=CHAINS_TRIED,
        kicks=ceil(effort * kicks),
        patience=ceil(effort * IDLE_KICK_ROUNDS),
        kicks_per_round=min(KICKS_PER_ROUND, count // 2),
    )


def light_plan(instance: Instance) -> SearchPlan:
    return _light_plan(LIGHT_KICKS_PER_CITY * instance.city_count)


def fitting_plan(instance: Instance, kicks_per_city: float) -> SearchPlan:
    """For a tour that is searched again and again, each time from the last."""
    count = instance.city_count
    kicks = ceil(kicks_per_city * min(count, isqrt(count * FULLY_KICKED_CITIES)))
    return _light_plan(kicks)


def _light_plan(kicks: int) -> SearchPlan:
    limits = CandidateLimits(width=LIGHT_CANDIDATES, exits=0, passes=LIGHT_CANDIDATE_PASSES, reach=LIGHT_REACH)
    return SearchPlan(limits, LIGHT_CHAINS_TRIED, kicks)


def search(instance: Instance, plan: SearchPlan, seed: int, context: TaskContext) -> tuple[Ints, Candidates]:
    """A good tour of four cities or more, and the candidates that led to it."""
    rng = np.random.default_rng(seed)
    candidates = find_candidates(instance, plan.limits, rng, context)
    return improved(instance, candidates, greedy_tour(candidates), plan, rng, context), candidates


def improved(
    instance: Instance,
    candidates: Candidates,
    tour: Ints,
    plan: SearchPlan,
    rng: np.random.Generator,
    context: TaskContext,
) -> Ints:
    """The tour after a descent from every city and the plan's kicks."""
    rows = rows_of(instance)
    local_search = LocalSearch(rows, candidates, tour, plan.tries, np.zeros(len(tour), bool))
    for waiting in local_search.descend():
        context.say(f"ordering: {waiting:,} rows to place")
    tour, scores = local_search.cities, []
    for done in range(0, plan.kicks, plan.kicks_per_round):
        scores.append(score_of_tour(rows, tour))
        if scores.count(scores[-1]) > plan.patience:
            break
        context.say(f"ordering: improving {100 * done // plan.kicks}%")
        kick = partial(_kicked, rows, candidates, plan.tries)
        tour = np.concatenate(context.map(kick, _segments(tour, min(plan.kicks_per_round, plan.kicks - done), rng)))
    return tour


def _segments(tour: Ints, kicks: int, rng: np.random.Generator) -> list[TourSegment]:
    """The whole of a short tour, or the halves of a long one, cut anew each round. Threads play no part in this."""
    count = len(tour)
    if count < SPLIT_TOUR_CITIES:
        return [TourSegment(tour, count, kicks, rng)]
    tour, half = np.roll(tour, rng.integers(count)), count // 2
    first, second = rng.spawn(2)
    return [
        TourSegment(tour, half, kicks - kicks // 2, first),
        TourSegment(np.roll(tour, -half), count - half, kicks // 2, second),
    ]


def _kicked(rows: CityRows, candidates: Candidates, tries: int, segment: TourSegment) -> Ints:
    """The segment after its kicks, which leave the rest of the tour alone."""
    tour, length, kicks, rng = segment
    fixed = np.zeros(len(tour), bool)
    fixed[tour[length:]] = True
    local_search = LocalSearch(rows, candidates, tour, tries, fixed)
    local_search.kick(rng.choice(tour[:length], kicks), int(rng.integers(2**62)))
    cities = local_search.cities
    cities = np.roll(cities, -int(np.argmax(cities == tour[0])))
    return (np.roll(cities[::-1], 1) if fixed[cities[1]] else cities)[:length]


def greedy_tour(candidates: Candidates) -> Ints:
    """Take candidate links from the cheapest up wherever they extend a path, then string the paths together."""
    count, width = candidates.partners.shape
    ranked = np.argsort(candidates.costs, axis=None, kind="stable")
    far_end = list(range(count))
    beside: list[list[int]] = [[] for _ in range(count)]
    for u, v in zip((ranked // width).tolist(), candidates.partners.ravel()[ranked].tolist(), strict=True):
        if len(beside[u]) < 2 and len(beside[v]) < 2 and far_end[u] != v:
            a, b = far_end[u], far_end[v]
            far_end[a], far_end[b] = b, a
            beside[u].append(v)
            beside[v].append(u)
    tour = []
    for start in [city for city in range(count) if len(beside[city]) < 2 and city <= far_end[city]]:
        tour.append(start)
        while beside[tour[-1]]:
            following = beside[tour[-1]].pop()
            beside[following].remove(tour[-1])
            tour.append(following)
    return np.array(tour, np.int64)


class LocalSearch:
    """A tour that only gets better. It tries `tries` chains from a link, and touches no link of a `fixed` city."""

    def __init__(self, rows: CityRows, candidates: Candidates, cities: Ints, tries: int, fixed: Records) -> None:
        following = np.roll(cities, -1)
        prices = candidates.potentials[cities] + candidates.potentials[following]
        self._tour = tour_of(cities, prices - similarities(rows, cities, following))
        self._state = np.zeros(1, STATE)
        self._state["tries"] = tries
        self._frontier = empty_frontier(rows, fixed, tries, candidates.partners.shape[1])
        self._rows, self._candidates, self._journal = rows, candidates, empty_undo_log(len(cities))

    @property
    def cities(self) -> Ints:
        return cities_along(self._tour)

    def descend(self) -> Iterator[int]:
        """Make the gainful exchanges found from any city. Yields now and then, with the number still to look at."""
        self._journal.queue[:], self._journal.queued[:] = self.cities, 1
        self._state["waiting"] = len(self._journal.queue)
        while waiting := int(self._state["waiting"][0]):
            yield waiting
            self._run(np.array([NO_KICK]), CHAINS_AT_ONCE)

    def kick(self, starts: Ints, seed: int) -> None:
        """One kick near each of these cities, for as long as the work allowed for so many lasts."""
        self._state["random"] = seed
        self._run(starts, SEARCHES_PER_KICK * len(starts) * int(self._state["tries"][0]))

    def _run(self, starts: Ints, work: int) -> None:
        self._state["work"] = work
        _improve(self._rows, self._candidates, self._tour, self._frontier, self._journal, self._state, starts)


@lean_kernel
def _improve(
    rows: CityRows,
    candidates: Candidates,
    tour: Tour,
    frontier: Frontier,
    undo_log: UndoLog,
    states: Records,
    starts: Ints,
) -> None:
    """For each start: kick, make gainful exchanges from every city touched, and undo it all if the cost rose."""
    state = states[0]
    for start in starts:
        state.cost = state.changes = 0
        kicked = start != NO_KICK
        links = _find_kick(candidates.partners, tour, frontier.fixed, state, start) if kicked else 0
        while links > 0 or (state.waiting > 0 and (kicked or state.work > 0)):
            if links > 0:
                exchange(rows, candidates, tour, undo_log, state, links)
            city, links = next_waiting(undo_log, state), 0
            # Back at the old cost, the kick was most likely undone.
            if kicked and (state.cost == 0 or state.changes > MAX_CHANGES - 2 * MAX_LINKS):
                continue
            for side in range(2):
                if links == 0:
                    links = find_exchange(rows, candidates, tour, frontier, state, city, side)
        if state.cost > 0:
            undo(tour, undo_log, state)
        if state.work <= 0:
            return


@kernel_helper
def _find_kick(partners: Ints, tour: Tour, fixed: Records, state: Records, start: int) -> int:
    """Write two bridges into the state, their four links a short walk over candidates apart. Returns 4, or 0."""
    for _ in range(KICK_ATTEMPTS):
        city, blocked = start, False
        for at in range(0, 8, 2):
            dice = _roll(state)
            beside = tour.cities[city].neighbour[dice & 1]
            state.ends[at], state.ends[at + 1] = city, beside
            state.mate[at], state.mate[at + 1] = at ^ 3, at ^ 2
            blocked = blocked or fixed[city] or fixed[beside]
            city = beside
            for _ in range(1 + (dice >> 1) % MAX_KICK_WALK):
                city = partners[city, _roll(state) % partners.shape[1]]
        if not blocked and outcome(tour, state, 4) == ONE_TOUR:
            return 4
    return 0


@kernel_helper
def _roll(state: Records) -> int:
    """31 random bits, from Knuth's linear congruential generator."""
    state.random = state.random * 6364136223846793005 + 1442695040888963407
    return (state.random >> 33) & 0x7FFFFFFF
