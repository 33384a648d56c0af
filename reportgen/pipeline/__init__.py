"""A whole build. build.py runs the stages, which have a module each: read, analyze, gather, render and publish.

inputs/ is what a build is given, and execution/ runs the stages' tasks: from the cache, in workers or on a cluster.
Nothing is imported here, so that a worker process and `reportgen --help` load only what they use.
"""
