"""The motifs and the node-link view of a graph's page."""

from markupsafe import Markup

from reportgen import figures
from reportgen.describe import GraphAnalysis
from reportgen.figures import glyph_omission, legend_for, line_omission, motif_views
from reportgen.site.panel import Panel


def motif_panel(analysis: GraphAnalysis, colours: figures.Colours) -> Panel:
    # On the page the table names the members, so the paper's layout does without its key.
    with_key, bare = figures.ring_motif_pair(analysis, colours)
    views, network = motif_views(analysis, colours), figures.node_link(analysis, colours)
    shown = {
        "motifs": Markup(views.first),
        "motif_thumbnail": Markup(views.thumbnail),
        "motif_omission": views.omission,
        "opened_regions": {region + 1: Markup(svg) for region, svg in views.opened.items()},
        "paper_motifs": Markup(bare),
        "paper_omission": glyph_omission(analysis),
        "network": network and Markup(network),
        "network_omission": line_omission(analysis),
        "legend": [(Markup(svg), heading, sentence) for svg, heading, sentence in legend_for(analysis)],
    }
    downloads = {"motifs.svg": with_key, "motifs-packed.svg": views.first}
    return Panel(shown, downloads | ({"network.svg": network} if network else {}))
