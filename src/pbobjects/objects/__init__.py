"""Each kind of object, with its definition, operations and statistics."""

from pbobjects.objects import chip_statistics, graph_statistics, grid_statistics  # noqa: F401
