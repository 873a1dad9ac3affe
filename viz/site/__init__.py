"""The static site: the same app, with Python in the browser in place of the server."""
