"""From a run to what the player shows, and to a page that stands alone."""
