"""Watch a run for something other than its answer: its work, its scales, an omitted step."""
