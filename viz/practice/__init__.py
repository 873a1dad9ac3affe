"""A student's play of the plain method: its record, its hints, homework and grading."""
