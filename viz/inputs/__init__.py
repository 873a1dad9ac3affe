"""What a page is asked to show: a graph with its settings, an example, a lesson or a link."""
