import re

from tests.figures.motifs.support import views, words
from tests.figures.support import case, drawn, parse


def test_a_small_graph_names_every_pattern_and_its_members():
    analysis, root = case("les-miserables"), parse(drawn("les-miserables")["packed_motifs"])
    for index, p in enumerate(analysis.patterns):
        (lines,) = words(root, pattern=index + 1)
        members = {label for first, last in p.sides for label in analysis.ordered.labels[first : last + 1]}
        written = set(re.findall("[A-Z][A-Za-z]+[0-9]?", " ".join(lines)))
        assert written <= members and len(written) >= min(len(members), 9)


def test_a_directed_caption_reads_from_the_sender():
    root = parse(views("food-web").first)
    headings = [[int(n) for n in re.findall(r"(\d+) \+", " ".join(*words(root, pattern=k)))] for k in (1, 2)]
    assert [sender < receiver for sender, receiver in headings] == [True, False]
    assert "↔" in " ".join(*words(root, pattern=3))
