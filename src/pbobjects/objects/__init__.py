"""Each kind of object, with its definition, operations and statistics."""

from pbobjects.objects import chip_line, grid_statistics, orientation  # noqa: F401
