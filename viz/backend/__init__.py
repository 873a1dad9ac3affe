"""What the served app and the static site both answer: stored pages, and requests."""
