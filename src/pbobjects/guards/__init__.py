"""Errors, limits and integer checks. They lie under every layer, the numbers included."""
