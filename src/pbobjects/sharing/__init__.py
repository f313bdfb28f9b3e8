"""Sharing work among processes, and telling whether a function is still the same."""
