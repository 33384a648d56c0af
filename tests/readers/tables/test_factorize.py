"""From names to the positions of their vertices."""

from hypothesis import given
from hypothesis import strategies as st

from reportgen.readers.tables.edges.factorize import factorize


@given(st.lists(st.text("ab\0é", max_size=9) | st.text("ab", max_size=8), min_size=1))
def test_names_are_numbered_as_first_seen(names):
    distinct = list(dict.fromkeys(filter(None, names)))
    ids, positions = factorize(names)
    assert (ids, positions.tolist()) == (distinct, [distinct.index(name) if name else -1 for name in names])


def test_many_short_names_stay_apart():
    names = [str(k * 7919 % 5003) for k in range(20_000)]
    ids, positions = factorize(names)
    assert (len(ids), [ids[position] for position in positions]) == (5003, names)
