"""From a trace to what the player shows, and to a page that stands alone."""
