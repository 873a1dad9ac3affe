"""Restate an instance as the problem that a method solves, and carry its duals back."""
