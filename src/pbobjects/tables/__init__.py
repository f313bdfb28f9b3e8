"""Tables of elements and of numbers, and their way into pandas."""
