"""Tables as ecologists, neuroscientists and social scientists save them, and the doubts that they raise."""

import numpy as np
import pytest
from scipy.io import savemat

from reportgen.readers import discover
from reportgen.settings import Settings
from tests.readers.support import saved, sketch, workbook


def text(rows):
    return rows.replace(" | ", "\n") + "\n"


def csv(matrix):
    return "".join(",".join(map(str, row)) + "\n" for row in matrix)


def doubted(graph, words):
    return any(words in doubt for doubt in graph.warnings)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("ann\xa0bo\xa0cy | bo cy", "ann-bo ann-cy bo-cy"),
        ("ann\xa0bo | bo\xa0cy", "ann-bo bo-cy"),
        ("ann bo\xa0cy | bo cy", "ann-bo ann-cy bo-cy"),
        ("Ann\xa0Lee bo | bo Ann", "Ann-bo Ann\xa0Lee-bo"),
    ],
)
def test_no_break_spaces_separate_only_known_names(files, rows, expected):
    assert sketch(files.graph(text(rows), "g.adjlist")) == expected


@pytest.mark.parametrize(
    ("rows", "turned"),
    [
        (",,Pre,, | ,,ann,bo,cy | Post,ann,0,3,0 | ,bo,0,0,2 | ,cy,1,0,0", True),
        (",,Post,, | ,,ann,bo,cy | Pre,ann,0,3,0 | ,bo,0,0,2 | ,cy,1,0,0", False),
        ("to \\ from,ann,bo,cy | ann,0,3,0 | bo,0,0,2 | cy,1,0,0", True),
        ("Predators,ann,bo,cy | ann,0,3,0 | bo,0,0,2 | cy,1,0,0", True),
        ("Winner/Loser,ann,bo,cy | ann,0,3,0 | bo,0,0,2 | cy,1,0,0", False),
        ("Source: Lee,,, | ,ann,bo,cy | ann,0,3,0 | bo,0,0,2 | cy,1,0,0", False),
    ],
)
def test_arcs_follow_the_captions(files, rows, turned):
    graph = files.graph(text(rows))
    arcs = {(graph.labels[u], graph.labels[v], w) for (u, v), w in zip(*graph.arcs(), strict=True)}
    by_rows = {("ann", "bo", 3), ("bo", "cy", 2), ("cy", "ann", 1)}
    assert arcs == ({(v, u, w) for u, v, w in by_rows} if turned else by_rows)
    assert doubted(graph, "from the columns to the rows") == turned


LAYOUTS = {
    "names last": ("Ada,Bea,Cal,Dot,id | 0,1,0,1,Ada | 1,0,0,0,Bea | 0,0,0,1,Cal | 1,0,1,0,Dot"),
    "names last, no header": "0 1 0 1 Ada | 1 0 0 0 Bea | 0 0 0 1 Cal | 1 0 1 0 Dot",
    "rank first": "id,Rang,Ada,Bea,Cal,Dot | Ada,2,0,1,0,1 | Bea,1,1,0,0,0 | Cal,4,0,0,0,1 | Dot,3,1,0,1,0",
    "hours last": ",Ada,Bea,Cal,Dot,Std | Ada,0,3,0,1,2.5 | Bea,2,0,0,0,10 | Cal,0,0,0,4,11 | Dot,0,0,7,0,9.5",
    "stars on the diagonal": ",Ada,Bea,Cal,Dot | Ada,*,3,0,1 | Bea,2,*,0,0 | Cal,0,0,*,4 | Dot,0,0,7,*",
    "plus and minus": ",Ada,Bea,Cal,Dot | Ada,-,+,-,+ | Bea,+,-,-,- | Cal,-,-,-,+ | Dot,+,-,+,-",
    "percentages": ",Ada,Bea,Cal,Dot | Ada,0%,40%,0%,5% | Bea,0%,0%,0%,0% | Cal,0%,0%,0%,0% | Dot,0%,0%,9%,0%",
    "coordinates": "ROI,x,y,z,Ada,Bea,Cal,Dot | Ada,-3,2,4,0,1,0,1 | Bea,3,2,4,1,0,0,0 | Cal,-8,5,2,0,0,0,1 "
    "| Dot,8,5,2,1,0,1,0",
    "numbers above names": "data,data,1,2,3,4 | data,data,Ada,Bea,Cal,Dot | 1,Ada,0,5,0,2 | 2,Bea,5,0,0,0 "
    "| 3,Cal,0,0,0,7 | 4,Dot,2,0,7,0",
    "remark below blanks": ",Ada,Bea,Cal,Dot | Ada,,1,,1 | Bea,1,,, | Cal,,,,1 | Dot,1,,1, | Source: own data,,,,",
    "year first": "year,host,flea | 2001,Ada,Bea | 2001,Ada,Dot | 2002,Cal,Dot",
    "class between": "Student,Class,Friend | Ada,3a,Bea | Ada,3a,Dot | Cal,3b,Dot | Dot,3b,Ada",
    "grooming": "Observer,Groomer,Groomee,Bout | KL,Ada,Bea,x | KL,Dot,Ada,y | MM,Cal,Dot,x",
    "plurals": "site,wind,plants,pollinators | N,low,Ada,Bea | N,low,Ada,Dot | S,high,Cal,Dot",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(files, layout):
    assert sketch(files.graph(text(LAYOUTS[layout]))) == "Ada-Bea Ada-Dot Cal-Dot"


def test_a_square_may_follow_several_columns_of_text(files):
    names = [f"sp{letter}" for letter in "abcdefgh"]
    rows = [[name, f"Latin {name}", *row] for name, row in zip(names, np.eye(8, k=1, dtype=int), strict=True)]
    graph = files.graph(csv([["Code", "Species", *names], *rows]))
    assert (graph.labels, graph.edge_count) == (tuple(names), 7)


def test_names_last_leave_margins_and_faults_as_they_are(files):
    rows = "Apis,Osmia,Vespa,Trap nights,plant | 0,3,1,90,Rosa | 1,0,0,45,Vicia | 0,0,2,60,Lotus"
    assert sketch(files.graph(text(rows))) == "Apis-Vicia Lotus-Vespa Osmia-Rosa Rosa-Vespa"
    assert "about 1" in files.refusal(text(rows.replace("| 1,", "| about 1,")))


def test_percentages_are_shares(files):
    assert files.graph(text("source,target,weight | a,b,50% | b,c,0%")).weights.tolist() == [0.5]


def test_signs_are_not_taken_for_presence(files):
    assert "signs" in files.refusal(text(",Ada,Bea,Cal | Ada,0,+,- | Bea,+,0,+ | Cal,-,+,0"))


VISITS = ",Apis,Bombus,Osmia,Vespa | Salvia,4,0,0,1 | Thymus,0,8,0,0 | Lotus,2,0,2,0 | Vicia,0,0,6,3"


@pytest.mark.parametrize("row", ["Fallen,120,90,240,60", "Deckung,0.2,0.1,0.3,0.4"])
def test_effort_under_an_unknown_name_is_doubted(files, row):
    assert doubted(files.graph(text(f"{VISITS} | {row}")), f"“{row.split(',')[0]}” is tied to all")
    assert not doubted(files.graph(text(f"{VISITS} | Rosa,1,2,1,2")), "is tied to all")


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("Visitas,6,8,8,4", ""),
        ("Nr,1,2,3,4", ""),
        ("Mass (mg),90,410,75,80", ""),
        ("", "Total,6,8,8,4 | %,23,31,31,15"),
        ("", "All visits,6,8,8,4 | Richness,2,1,2,2"),
    ],
)
def test_sums_numbers_and_traits_are_no_vertices(files, above, below):
    framed = VISITS.replace(" | ", f" | {above} | ", 1) + f" | {below}"
    assert sketch(files.graph(text(framed))) == sketch(files.graph(text(VISITS)))


def test_tables_of_measurements_do_not_pass_in_silence(files):
    assert doubted(files.graph(text("web,s1,s2,s3,d1 | Ythan,120,33,0,2 | Bay,86,0,0,1 | Reef,300,99,4,0")), "Measure")
    scores = np.random.default_rng(0).uniform(-1, 1, (8, 6)).round(2)
    assert "measurements" in files.refusal(csv([["", *"abcdef"], *([n, *row] for n, row in enumerate(scores, 1))]))
    assert "a log" in files.refusal(csv([f"01F{n % 7}A", n % 2 + 1, f"2022-08-01 10:{n:02}"] for n in range(30)))
    lists = [["plant", "seen", "visitor"], *([f"Rosa {n}", n % 3 + 1, f"Apis {n}"] for n in range(12))]
    assert "side by side" in files.refusal(csv(lists))


def test_the_offered_columns_are_the_finest_names(files):
    rows = "site,family,fish,item | N,Lab,Coris,alga | N,Lab,Coris,crab | S,Lab,Bodianus,crab | S,Pom,Chromis,worm"
    assert "use --columns 3,4" in files.refusal(text(f"{rows} | S,Pom,Dascyllus,alga | N,Pom,Chromis,alga"))


@pytest.mark.parametrize(
    ("name", "rows", "words"),
    [
        ("g.csv", "from,to | Ann,Bo | ann,Cy", "look alike"),
        ("g.adjlist", "Ann Bo | ann Cy", "look alike"),
        ("g.sif", "Ann pp Bo | Ann. pp Cy", "look alike"),
        ("g.csv", ",Apis sp,Apis sp.,Osmia | Rosa,1,0,1 | Lotus,0,1,0", "look alike"),
        ("g.csv", "ego,alter | Ann,Bo | Di,none", "not as a gap"),
        ("g.csv", "paper,author | P1,Ann; Bo | P2,Bo; Di | P3,Ann", "lists several"),
        ("g.txt", "0 1 9 0 | 1 0 9 1 | 9 9 0 9 | 0 1 9 0", "missing answer"),
        ("g.csv", "ID1,ID2,bouts,scans | Ann,Bo,0,30 | Bo,Cy,4,12 | Cy,Di,7,9", "Rows with 0 in column “bouts”"),
    ],
)
def test_likely_slips_are_doubted(files, name, rows, words):
    assert doubted(files.graph(text(rows), name), words)


def test_a_full_matrix_named_for_lengths_is_not_cut_at_its_longest(files):
    matrix = csv(np.corrcoef(np.random.default_rng(0).normal(size=(12, 30))) + 1)
    assert files.graph(matrix, "weights.txt").threshold
    assert "--distances" in files.refusal(matrix, "tract_lengths.txt")


def test_large_files_that_are_no_graphs_are_skipped(files):
    signal = np.random.default_rng(0).normal(size=(900, 12))
    files.write("a.npy", saved(np.save, signal))
    files.write("b.mat", saved(savemat, {"bold": signal, "times": signal[:, 0]}))
    files.write("c.xlsx", workbook(one=signal.tolist(), two=signal[:50].tolist()))
    files.write("graph.npy", saved(np.save, np.eye(100, k=1)))
    assert min(path.stat().st_size for path in files.folder.iterdir()) > 1 << 16
    found = discover([files.folder])
    assert ([source.name for source in found.sources], len(found.skipped)) == (["graph.npy"], 3)
    assert len(discover([files.folder], settings_for=lambda _: Settings(format="two-mode")).sources) == 4


@pytest.mark.parametrize(
    ("spread", "labels"),
    [
        (np.tile, ("R0 (1)", "R1 (1)", "R23 (2)")),
        (np.repeat, ("R0 (1)", "R0 (2)", "R23 (2)")),
        (None, ("R0", "R1", "48")),
    ],
)
def test_an_atlas_of_one_side_names_both_if_they_mirror(files, spread, labels):
    rng = np.random.default_rng(1)
    sizes = spread(rng.integers(1, 99, 24), 2) if spread else rng.integers(1, 99, 48)
    atlas = files.write("regions.csv", csv([["ROI", "Structure"], *([n + 1, f"R{n}"] for n in range(24))]))
    graph = files.graph(csv(np.outer(sizes, sizes)), nodes=str(atlas))
    assert (*graph.labels[:2], graph.labels[-1]) == labels
    assert doubted(graph, "both sides" if spread else "has no row for 24")
