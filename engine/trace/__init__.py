"""Events, the states that they lead to, and whole runs."""
