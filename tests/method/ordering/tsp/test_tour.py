import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from reportgen.method.ordering.tsp.tour import ONE_TOUR, REMOVED_TWICE, STATE, SUBTOURS, outcome, tour_of


@given(st.integers(4, 12), st.integers(2, 5), st.integers(0, 9999))
def test_the_outcome_of_an_exchange_is_what_making_it_gives(count, links, seed):
    rng = np.random.default_rng(seed)
    order, cuts = rng.permutation(count), rng.integers(count, size=links)
    ends = np.concatenate([rng.permutation([order[cut - 1], order[cut]]) for cut in cuts])
    pairs = rng.permutation(2 * links).reshape(-1, 2)
    state = np.zeros(1, STATE).view(np.recarray)[0]
    state.ends[: 2 * links], state.mate[pairs[:, 0]], state.mate[pairs[:, 1]] = ends, pairs[:, 1], pairs[:, 0]
    tour = tour_of(order, np.zeros(count, np.int64))
    tour = tour._replace(cities=tour.cities.view(np.recarray), pieces=tour.pieces.view(np.recarray))

    after = [{order[k - 1], order[k]} for k in range(count) if k not in cuts] + [set(ends[pair]) for pair in pairs]
    reached = {0}
    for _ in range(count):
        reached = reached.union(*(link for link in after if link & reached))
    expected = REMOVED_TWICE if len(set(cuts)) < links else ONE_TOUR if len(reached) == count else SUBTOURS
    assert outcome(tour, state, links) == expected
