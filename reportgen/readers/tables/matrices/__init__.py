"""Tables with a pair of vertices in each cell. Start at rules.py.

data_region.py     finds the block of values, and the names around it
margins.py         finds the outer rows and columns that are no vertices
grid.py            holds that block, for the rules to judge by
rules.py           proposes which rows and columns are the same vertices
read.py            applies the chosen layout
"""
