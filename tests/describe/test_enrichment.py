"""Which values beat chance in a group."""

from itertools import combinations

import numpy as np
import pytest
from scipy.stats import hypergeom

from reportgen.describe.attributes import NO_VALUE, Attribute
from reportgen.describe.enrichment import Enrichment
from reportgen.describe.parameters import PARTITION_SHARE_OF_LEVEL


def attribute(codes):
    return Attribute("a", ("x", "y"), np.array(codes), np.ones(len(codes), bool))


def found(codes, groups, level=0.05, modes=None, partition=None, copies=1):
    attributes, zeros = [attribute(codes) for _ in range(copies)], np.zeros(len(codes), int)
    members = [np.array(group) for group in groups]
    partition, modes = (zeros if given is None else np.array(given) for given in (partition, modes))
    enrichment = Enrichment(attributes, members, partition, modes, level)
    return [enrichment.of(group).get(attributes[0], []) for group in members]


@pytest.mark.parametrize("copies", [1, 3])
def test_a_value_stands_just_where_the_exact_tails_of_all_that_was_tried_allow(copies):
    codes = [0] * 8 + [1] * 10 + [0] * 2
    level = 2 * copies * hypergeom.sf(7, 20, 10, 10) / (1 - PARTITION_SHARE_OF_LEVEL)
    assert found(codes, [range(10)], level * 1.001, copies=copies) == [[0]]
    assert found(codes, [range(10)], level * 0.999, copies=copies) == [[]]


def test_of_all_shuffles_no_more_than_the_level_give_a_finding():
    groups = [range(6), range(6, 12), range(4), range(3, 8)]
    shuffles = [[int(k in ones) for k in range(12)] for ones in combinations(range(12), 5)]
    rate = np.mean([any(found(codes, groups, partition=np.arange(12) // 6)) for codes in shuffles])
    assert 0.01 < rate <= 0.05


def test_groups_too_small_to_beat_chance_cost_the_others_nothing():
    triples = [range(k, k + 3) for k in range(6, 18)]
    assert found([0] * 6 + [1, 0, 1] * 4 + [1, 1], [range(6), *triples])[0] == [0]


def test_small_groups_beat_chance_together():
    codes, groups = np.arange(32) // 4 % 2, [range(k, k + 4) for k in range(0, 32, 4)]
    assert not any(found(codes, groups))
    assert found(codes, groups, partition=np.arange(32) // 4) == [[0], [1]] * 4


def test_neither_a_mode_nor_having_a_value_at_all_is_a_finding():
    codes = [0] * 18 + [1] * 20 + [0] * 2
    assert found(codes, [range(10)]) == [[0]]
    assert found(codes, [range(10)], modes=np.arange(40) // 20) == [[]]
    assert found([0] * 10 + [1] * 2 + [NO_VALUE] * 28, [range(8)]) == [[]]
