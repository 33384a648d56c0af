import math
from collections import Counter

import numpy as np
import pytest

from reportgen.method.description_length import MembershipCost


def membership_bits_by_definition(n, sides):
    classes = Counter(frozenset(side for side in sides if side[0] <= k <= side[1]) for k in range(n))
    return math.log2(math.factorial(n) // math.prod(map(math.factorial, classes.values())))


@pytest.mark.parametrize("seed", range(10))
def test_the_price_of_a_patterns_members_is_what_its_removal_saves(seed):
    random = np.random.default_rng(seed)
    patterns = [list(map(tuple, np.sort(random.choice(12, 4, replace=False)).reshape(2, 2).tolist())) for _ in range(6)]
    membership = MembershipCost([side for sides in patterns for side in sides], [0, 12])
    while patterns:
        before = membership_bits_by_definition(12, [side for sides in patterns for side in sides])
        assert membership.bits == pytest.approx(before)
        dropped = patterns.pop()
        price = before - membership_bits_by_definition(12, [side for sides in patterns for side in sides])
        assert membership.price(dropped) == pytest.approx(price, abs=1e-9)
        membership.remove(dropped)
