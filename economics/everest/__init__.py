"""Stand-ins for EVEREST's `npv` and `compute_economics` jobs, on a daily grid in a summary's own units.

An optimiser starts these thousands of times, so nothing that a job imports may import pandas.
"""
