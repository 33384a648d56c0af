"""The tuned values of cohorts, each with its reason."""

# ---- Which graphs form a cohort

# Two graphs have no majority, and so no typical graph.
MIN_COHORT_SIZE = 3
# An edge table cannot list a vertex without edges, so a graph needs only this share of its cohort's vertices.
MIN_SHARE_OF_VERTICES = 0.75
# A bound on how often unrelated graphs on numbered vertices pass for a cohort.
FALSE_COHORT_RATE = 1e-4
# Graphs that one process made, such as growth by preferential attachment, share this little just by their numbering.
DEVIATIONS_BY_NUMBERING = 0.6
# Two sets of graphs are one cluster at this many standard deviations, if they are also at least this fraction as alike
# across as within.
MIN_DEVIATIONS_ACROSS, MIN_CORRELATION_RATIO_ACROSS = 3.0, 0.2
# Files that run from 1 to different numbers are seldom on the same vertices, so they must be plainly alike.
MIN_CORRELATION_ACROSS_SIZES = 0.3
# An unrelated graph among this many related ones, in their folder, is taken for a faulty one of them.
MEMBERS_PER_UNRELATED_GRAPH = 3
# With fewer values, a column headed "animal" or "subject" lists kinds of animal or subjects at school.
MIN_SUBJECTS = 4

# ---- The comparison of groups

# The customary level, and enough relabellings for a p of 0.0001.
SIGNIFICANCE_LEVEL, PERMUTATIONS = 0.05, 9999
# Unequal numbers of edges alone can make patterns differ. The page warns if the groups' means are this far apart and
# beyond chance, or else this much further apart.
MIN_SIGNIFICANT_EDGE_GAP, MIN_EDGE_GAP = 0.02, 0.2
# A change in a count is worth a line if it is this large in itself and as a share of the larger count.
MIN_COUNT_CHANGE, MIN_RELATIVE_CHANGE = 2.0, 0.15
# Edges are counted for each two values of a vertex attribute, which makes too many small counts beyond this.
MAX_CONTRASTED_VALUES = 30

# ---- Unusual graphs

# Iglewicz and Hoaglin's rule for outliers: 3.5 standard deviations, as estimated from the median absolute deviation.
OUTLIER_DEVIATIONS = 3.5 / 0.6745
# Where the graphs are nearly the same, many deviations are still no difference worth a word.
MIN_OUTLIER_SHORTFALL = 0.1
