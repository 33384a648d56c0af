"""The tuned values by which groups are named, each with its reason. They change words, and no order or pattern."""

# ---- Which attributes are categories

# Numbers with up to so many values are categories whatever they are, as a colour can stand for each.
MAX_NUMBERS_AS_CATEGORIES = 8
# Whole numbers are codes, such as those of departments, up to so many values, if the average one has so many vertices.
MAX_CODES, MIN_VERTICES_PER_CODE = 50, 3
# Labels such as 7Networks_LH_Vis_1 are a small table. Its first parts are tried, where nearly all labels have them.
MAX_LABEL_PARTS, MIN_LABEL_PART_SHARE = 5, 0.9

# ---- Which attribute gives the names

# With less adjusted mutual information than this, an attribute does not clearly agree with the groups.
MIN_AGREEMENT = 0.25
# Only the mean over the shuffles is used, so a few are enough.
AGREEMENT_SHUFFLES = 5

# ---- When a value names a group

# Two members easily share a value by accident.
MIN_MEMBERS_WITH_VALUE = 3
# A value sets a group apart if its share there is higher by this much than among the other vertices.
MIN_ENRICHMENT = 0.3
# Below this share of the members, the name says "mostly".
MIN_SHARE_FOR_PLAIN_NAME = 0.9
# Two values name a group if only together they reach the first share, and the lesser is no mere remainder.
MIN_SHARE_OF_TWO_VALUES, MIN_SHARE_OF_SECOND_VALUE = 0.75, 0.25
# A pattern with less than this share of a value's vertices is one of many, and better known by its members.
MIN_SHARE_OF_VALUE = 0.25

# ---- When a pattern gets an arrow

# An arrow is read as "these send to those", which a bare majority of the edges does not bear out.
MIN_ARROW_SHARE = 2 / 3
# One way must lead the other by more than so many standard deviations of a fair coin. Five edges of five just do.
MIN_ARROW_DEVIATIONS = 2

# ---- The length of a name, which must fit a table's cell

MEMBERS_IN_A_NAME, MAX_NAME_PART_LENGTH = 2, 40
# So many of a group's best-connected members are kept, to tell it from others of the same value.
LEADERS = 3
