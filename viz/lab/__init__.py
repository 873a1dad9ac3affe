"""The laboratory: a Dash page that measures the methods on families of graphs."""
