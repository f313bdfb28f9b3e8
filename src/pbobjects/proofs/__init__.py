"""Identities and totals for all n and k, by their generating functions."""
