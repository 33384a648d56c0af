import math
import pickle
from pathlib import Path

import numpy as np
import pytest

from reportgen import Forces, Settings, UsageError
from reportgen.settings import merged

WRONG = {
    "sigma": (0, 1.01, -0.5, math.nan, "0.5", True),
    "tau": (0, math.inf),
    "model": ("Local", None, ["local"]),
    "refine": (1, "yes"),
    "min_weight": (-1, 1.5, math.nan, math.inf, None),
    "min_share": (-0.1, 2),
    "order": ("best",),
    "solver": ("concorde",),
    "effort": (0, math.inf, math.nan),
    "null_models": (-1, 0.5),
    "seed": (-1, 2**32, 10**400),
    "forces": (3, {"gravity": -1}, {"gravity": math.nan}, {"gravty": 1}),
    "encoding": ("utf-9", "hex", ""),
    "edge_threshold": (math.nan, -math.inf, 10**400),
    "window": (0, math.inf),
    "title": (5, "caf\udce9", "a\0b"),
    "theme": ("", None),
    "jobs": (0, True),
    "cache": (None, 0),
}


@pytest.mark.parametrize(("key", "value"), [(key, value) for key, values in WRONG.items() for value in values], ids=str)
def test_a_wrong_value_is_refused_by_name(key, value):
    with pytest.raises(UsageError, match=f"^{key}") as refusal:
        Settings(**{key: value})
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)


@pytest.mark.parametrize(
    "given", [{"threshold": 0.8}, {"model": "density", "sigma": 0.5}, {"model": "moran", "tau": 0.9}], ids=str
)
def test_a_level_of_another_model_is_refused(given):
    with pytest.raises(UsageError, match="local"):
        Settings(**merged([given]))


def test_equal_values_get_one_spelling():
    loose = Settings(sigma=1, seed=np.int64(3), min_weight=2.0, tau=np.float64(0.9), min_share=-0.0, theme=Path("t"))
    assert repr(loose) == repr(Settings(sigma=1.0, seed=3, min_weight=2, tau=0.9, theme="t"))


def test_a_later_layer_displaces_the_other_models_levels():
    local, density = {"sigma": 0.5, "tau": 1}, {"model": "density", "threshold": 0.7}
    assert Settings(**merged([local, density])) == Settings(**density)
    assert Settings(**merged([density, local])) == Settings(**local)
    assert Settings(**merged([{"threshold": 0.7}, {"model": "density"}])) == Settings(**density)


def test_forces_are_merged_one_by_one():
    layers = [{"forces": Forces(gravity=2, margin=5)}, {"forces": {"margin": 1}}, {"forces": {"rotation": 0}}]
    assert Settings(**merged(layers)).forces == Forces(gravity=2, margin=1, rotation=0)


def test_an_unknown_key_gets_the_nearest():
    with pytest.raises(UsageError, match=r"colour_by is not a setting\. Did you mean color_by\?"):
        merged([{"colour_by": "club"}])


@pytest.mark.parametrize(
    ("given", "order"),
    [
        ({}, "regions"),
        ({"tau": 0.9, "refine": True, "min_share": 0.1}, "regions"),
        ({"order": "regions", "sigma": 0.5}, "regions"),
        ({"order": "input"}, "input"),
        *[(given, "moran") for given in ({"sigma": 0.5}, {"model": "density"}, {"refine": False}, {"solver": "exact"})],
    ],
)
def test_the_order_is_the_papers_where_a_part_of_its_pipeline_is_asked_for(given, order):
    assert Settings(**given).used_order == order


def test_a_density_and_a_threshold_exclude_each_other_but_the_later_layer_wins():
    with pytest.raises(UsageError, match="Give one of them"):
        Settings(density=0.1, edge_threshold=0.5)
    assert Settings(**merged([{"edge_threshold": 0.5}, {"density": 0.1}])) == Settings(density=0.1)
