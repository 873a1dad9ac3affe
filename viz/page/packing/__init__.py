"""Make a long run fit in a page."""
