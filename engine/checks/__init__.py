"""Checkers of answers. They import nothing of any method, and trust nothing that they are given."""
