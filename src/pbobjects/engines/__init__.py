"""How to count, order and sample, on plain tuples and with no knowledge of the families."""
