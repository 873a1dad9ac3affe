"""A number for each edge, worked on all at once: in Python's lists, or in numpy's arrays.

Both are exact, so a rule that is written for columns gives one result with and without numpy.
"""
