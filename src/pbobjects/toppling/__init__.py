"""Toppling, on the flattened word of a configuration and the site p of its pair."""
