import math

import numpy as np
import pytest

from reportgen.method.communities.partition import Layer, Partition
from tests.method.support import together, two_mode, weighted


def random_layer(random, graph, chance):
    """With the same as a symmetric matrix."""
    pairs = graph.possible_pairs()
    pairs = pairs[random.random(len(pairs)) < chance[tuple(pairs.T)]]
    strengths, matrix = random.uniform(0.2, 2, len(pairs)), np.zeros(chance.shape)
    matrix[tuple(pairs.T)] = strengths
    return Layer(graph, pairs, strengths), matrix + matrix.T


def bits_by_definition(graph, labels, edges, hostile):
    u, v = graph.possible_pairs().T
    group = np.where(labels[u] == labels[v], labels[u], -1)

    def deviance(matrix, classes):
        observed, products = matrix[u, v], matrix.sum(0)[u] * matrix.sum(0)[v]
        expected = products * observed.sum() / products.sum()
        sums = [(observed[classes == k].sum(), expected[classes == k].sum()) for k in np.unique(classes)]
        dispersion = np.square(observed - expected).sum() / observed.sum()
        return sum(seen * math.log2(seen / due) for seen, due in sums if seen) / dispersion

    sizes, n = np.unique(labels, return_counts=True)[1].tolist(), len(labels)
    cost = math.log2(math.factorial(n) // math.prod(map(math.factorial, sizes))) + 1.5 * (len(sizes) - 1) * math.log2(n)
    return deviance(edges, group) + (0 if hostile is None else deviance(hostile, group < 0)) - cost


@pytest.mark.parametrize("has_hostility", [False, True])
@pytest.mark.parametrize("modes", [1, 2])
def test_the_bits_follow_the_formula_and_a_join_adds_what_was_foreseen(modes, has_hostility):
    random, labels = np.random.default_rng(0), np.arange(32) % 4
    graph = two_mode(np.ones((12, 20))) if modes == 2 else weighted(np.ones((32, 32)))
    same = np.equal.outer(labels, labels)
    edges, friendly = random_layer(random, graph, np.where(same, 0.7, 0.15))
    hostile, enmity = random_layer(random, graph, np.where(same, 0.02, 0.3)) if has_hostility else (None, None)
    partition = Partition(edges, hostile, labels)
    before = partition.bits()
    assert before == pytest.approx(bits_by_definition(graph, labels, friendly, enmity))
    (gain,) = partition.gains(np.array([1]), np.array([3]))
    partition.join(1, 3)
    assert partition.bits() == pytest.approx(
        bits_by_definition(graph, np.where(labels == 3, 1, labels), friendly, enmity)
    )
    assert partition.bits() == pytest.approx(before + gain)


def test_hostility_inside_the_groups_costs_bits():
    random, graph, same = np.random.default_rng(0), weighted(np.ones((30, 30))), together(30, 10)
    edges, _ = random_layer(random, graph, np.where(same, 0.6, 0.1))
    inside, _ = random_layer(random, graph, same * 0.3)
    labels = np.arange(30) // 10
    assert Partition(edges, inside, labels).bits() < Partition(edges, None, labels).bits()
