"""The families, built from the skeleton and the maps. Importing this fills the catalogue."""

from pbobjects.families import maps

maps.fill_catalogue()
