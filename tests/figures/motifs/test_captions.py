import re

import networkx as nx

from reportgen import figures
from tests.figures.motifs.support import views, words
from tests.figures.support import parse, pattern, planted, with_seed


def test_a_small_graph_names_every_pattern_and_its_members_where_they_find_room():
    cliques = [pattern((start, start + size - 1), density=0.9) for start, size in ((0, 12), (14, 10), (26, 8), (36, 7))]
    patterns = [*cliques, pattern((10, 11), (14, 21)), pattern((27, 27), (45, 54)), pattern((40, 42), (56, 61))]
    analysis, complete = planted(patterns, 77, list(nx.les_miserables_graph())), []
    for seed in range(20):
        root = parse(figures.packed_motifs(with_seed(analysis, seed), figures.assign_colours(analysis)))
        listed = []
        for number, p in enumerate(analysis.patterns, 1):
            members = {analysis.ordered.labels[position] for side in p.members.values() for position in side}
            caption = " ".join(line for lines in words(root, pattern=number) for line in lines)
            written = set(re.findall("[A-Z][A-Za-z]+[0-9]?", caption))
            assert written <= members
            listed.append(len(written) >= min(len(members), 9))
        complete.append(all(listed))
    # For some seeds, bands cost a caption its members or its place.
    assert sum(complete) > 10


def test_a_directed_caption_reads_from_the_sender():
    root = parse(views("food-web").first)
    headings = [[int(n) for n in re.findall(r"(\d+) \+", " ".join(*words(root, pattern=k)))] for k in (1, 2)]
    assert [sender < receiver for sender, receiver in headings] == [True, False]
    assert "↔" in " ".join(*words(root, pattern=3))
