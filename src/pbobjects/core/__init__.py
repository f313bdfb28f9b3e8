"""The base types, and the skeleton of levels on which the families are built."""
