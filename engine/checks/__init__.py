"""Checkers. None of them calls the algorithm."""
