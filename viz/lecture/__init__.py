"""Pictures to take to a lecture. The player draws the frames; this binds them into a file."""
