"""The player's markup, scripts and styles, and the one file that holds them all in an export."""
