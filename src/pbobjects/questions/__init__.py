"""Exact questions about a family: conditions, distributions, weights and classes."""
