"""Statistics, their distributions, and the search for bijections that keep them."""
