"""The command line, the Dash app, and everything that turns a trace into a page."""

from .notebook import show

__all__ = ["show"]
