"""One graph's order, patterns, communities and layout. Nothing here knows a label, a file or a page.

The paper's four steps:

1. ordering/                 reorder the matrix
2. patterns/enumeration.py   enumerate candidate patterns
3. patterns/selection.py     select among them
4. motifs/                   lay them out as Ring Motifs

Our additions are communities/, the default order in fitting/, ranking.py, patterns/refinement.py,
patterns/grid_search.py, the checks against chance in null_models.py and standing.py, and the repeats of stability.py.
They count bits by description_length.py, and see weights and signs through ties.py. analyze.py runs it all,
parameters.py holds the tuned values, and budget.py says how thorough the default can afford to be.
"""
