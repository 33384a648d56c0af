"""A whole build: find, read, analyse, render and publish, with a cache and workers.

Nothing is imported here, so that a worker process and `reportgen --help` load only what they use.
"""
