"""One file for each kind of object: its definition and its operations."""
