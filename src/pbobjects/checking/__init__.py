"""Checks of properties, bijections and families, on one core or many."""
