"""A tour by nearest neighbours."""

import numpy as np

from reportgen.graph import Ints
from reportgen.ordering.instance import Instance


def search(instance: Instance) -> Ints:
    distances = instance.distances()
    tour = [instance.virtual]
    for _ in range(instance.virtual):
        distances[:, tour[-1]] = np.iinfo(np.int64).max
        tour.append(int(distances[tour[-1]].argmin()))
    return np.array(tour)
