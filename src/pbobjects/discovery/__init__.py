"""Finding things out: naming statistics and maps, searching for bijections, and dynamics."""
