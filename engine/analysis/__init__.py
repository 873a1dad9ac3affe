"""Questions beside the answer: a run's work, its scales, an omitted step, a weight's range."""
