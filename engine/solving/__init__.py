"""Run a method on an instance, or the fastest mix of them, and give a checked answer."""
