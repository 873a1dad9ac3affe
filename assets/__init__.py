"""Styles, the player and the examples."""
