import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.site.addresses import dataset_slugs, graph_slugs, slugify
from tests.site.support import dataset, steps, two_cliques


@pytest.mark.parametrize(
    ("name", "slug"),
    [
        ("flashtap 58", "flashtap-58"),
        ("Les Misérables", "les-miserables"),
        ("Straße", "strasse"),
        ("../../etc", "etc"),
        ("CON", "con-graph"),
        ("lpt1.", "lpt1-graph"),
        ("网络", "graph"),
    ],
)
def test_slug_of_a_name(name, slug):
    assert slugify(name) == slug


@given(st.text(max_size=300))
def test_any_name_gives_a_short_plain_slug(name):
    assert re.fullmatch("[a-z0-9]+(-[a-z0-9]+)*", slugify(name))
    assert len(slugify(name)) <= 60


def test_names_that_differ_only_in_case_extension_or_folder_get_different_slugs():
    sources = ["net.csv", "Net.csv", "net.gml", "a/net.csv", "b/net.csv", "other.csv", "网.csv", "络.csv"]
    analysis = two_cliques()
    datasets = [dataset(analysis, source=source) for source in sources]
    slugs = dataset_slugs(datasets)
    assert len(set(slugs)) == len(sources)
    assert slugs[2:6] == ["net-gml", "a-net-csv", "b-net-csv", "other"]
    assert dataset_slugs(datasets[::-1]) == slugs[::-1]


def test_a_file_named_like_a_step_does_not_take_its_page():
    datasets = [dataset(*steps(3, [], []), source="net.dyjson"), dataset(two_cliques(), source="net 2.csv")]
    pages = [page for pair in zip(datasets, dataset_slugs(datasets), strict=True) for page in graph_slugs(*pair)]
    assert pages == ["net-dyjson-1", "net-dyjson-2", "net-2-csv"]


def test_even_equal_sources_are_kept_apart():
    assert len(set(dataset_slugs([dataset(two_cliques())] * 3))) == 3
