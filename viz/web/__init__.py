"""The Dash app and its server. It keeps nothing about a user between requests."""
