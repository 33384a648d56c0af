"""From raw graphs to simple graphs, by the same rules for every format. Start at `simple_graphs` in rules.py.

rules.py            loops, repeats, time windows and series
threshold.py        which weighted pairs become edges
kinds.py            directed or not, one mode or two
suspect_values.py   warnings of names and weights that may be slips
"""
