"""What all formats share: loops, repeats and time windows."""

from tests.readers.support import noted, sketch


def test_every_change_is_noted(files):
    graph = files.graph("Source;Target;Weight;Type\na;b;2;x\nb;a;1;x\nc;c;1;x\nb;d;0;x\n")
    facts = [
        ["edge list"],
        ["semicolons"],
        ["“Source, Target, Weight, Type”", "header"],
        ["“Source” and “Target”", "“Weight” is its weight", "Not used: column “Type”"],
        ["1 edge with weight 0"],
        ["without direction"],
        ["1 repeated edge", "either direction", "strongest weight"],
        ["1 self-loop"],
    ]
    for note, words in zip(graph.notes, facts, strict=True):
        assert [word for word in words if word not in note] == [], note
    assert graph.losses == (graph.notes[4], *graph.notes[6:])


def test_a_window_opens_at_the_first_contact_not_yet_placed(files):
    graphs = files.series("t,i,j\n100,a,b\n5,b,c\n14,c,d\n15,a,d\n109,a,c\n", window=10)
    assert [(g.step.number, g.step.start, g.step.end) for g in graphs] == [(1, 5, 14), (2, 15, 15), (3, 100, 109)]
    assert [sketch(g) for g in graphs] == ["b-c c-d a", "a-d b c", "a-b a-c d"]
    assert [g.name for g in graphs] == ["g 1", "g 2", "g 3"]


def test_a_window_leaves_a_graph_without_times_whole(files):
    graph = files.graph("source,target,weight\na,b,1\nb,c,2\n", window=60)
    assert graph.step is None
    assert noted(graph, "not cut into windows")
