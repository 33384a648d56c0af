import numpy as np

from reportgen.figures.labels import Box, boxes
from reportgen.figures.motifs.captions import Caption, CaptionLine
from reportgen.figures.motifs.packed_labels import BandCoverage, place_packed_labels
from reportgen.figures.motifs.packed_layout import MotifPacker, PackedLayout
from reportgen.method.motifs import Link, Shape, band_of
from tests.figures.support import case, planted
from tests.method.motifs.support import inside, pattern


def test_the_map_of_bands_agrees_with_their_outlines():
    motifs = MotifPacker(case("les-miserables")).by_region(range(len(case("les-miserables").patterns)))
    bands = [band_of(link, motifs.shapes[link.clique], motifs.shapes[link.other]) for link in motifs.links]
    centres = (np.arange(2, 520, 12)[:, None] + 1j * np.arange(2, 520, 12)).ravel()
    covered = np.any([inside(centres, band.first + band.last[::-1]) for band in bands], axis=0)
    shares = BandCoverage(motifs.links, motifs.shapes).shares(boxes(Box(centre, 2 + 2j) for centre in centres))
    assert covered.any() and shares.tolist() == covered.tolist()


def test_a_caption_leaves_the_side_that_a_band_covers():
    ring, diamond = Shape(pattern((0, 5)), 260 + 120j, 50, 0), Shape(pattern((0, 5), (9, 12)), 260 + 420j, 60, -0.8)
    analysis = planted([ring.pattern, diamond.pattern], 13)
    below_the_ring = {0: (Caption((CaptionLine("Valjean +6", 12, True),)), 260 + 190j)}

    def caption_y(links):
        layout = PackedLayout({0: ring, 1: diamond}, links, [], [], {}, below_the_ring, {})
        return place_packed_labels(layout, analysis).captions[0].centre.imag

    assert caption_y([]) > 170 > caption_y([Link(0, 1, "rows", (0, 5))])
