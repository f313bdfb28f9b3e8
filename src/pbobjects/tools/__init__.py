"""Checking, statistics, strategies, text forms, drawing and the claims of the paper."""
