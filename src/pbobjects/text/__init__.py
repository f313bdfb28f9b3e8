"""Text forms: reading objects as people write them, and the JSON Lines format."""
