"""A problem, its options and its answer, in exact numbers. The rest of the engine builds on it."""
