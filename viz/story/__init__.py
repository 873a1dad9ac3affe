"""A trace told in words: its steps at each level, and what to say about each."""
