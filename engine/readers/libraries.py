"""Where other layers find `is_workbook`."""

from .workbook import is_workbook

__all__ = ["is_workbook"]
