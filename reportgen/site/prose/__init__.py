"""Findings in words. Sentences that need no computing stand in the templates.

A graph's first sentence is written in opening.py, a cohort's in cohort.py, and that of a series in
templates/series.html.
"""
