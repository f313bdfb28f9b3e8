"""Why a map sends an element where it does: its rules, one application at a time."""
