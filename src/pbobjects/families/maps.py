"""Which map joins which families in the catalogue, and how other families reach those."""

from typing import Any

from pbobjects.bijections import (
    ascending_parade,
    callan_lonesum,
    callan_vesztergombi,
    excedance_vesztergombi,
    le_gamma_free,
    le_tableau,
    le_vesztergombi,
    lonesum_le,
    lonesum_orientation,
    marked_vesztergombi,
    orientation_score,
    parade_callan,
    parade_gamma_free,
    unique_sink,
)
from pbobjects.core.catalogue import catalogue
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.diagram import Length
from pbobjects.core.family import Family, whole_of
from pbobjects.families import configurations, images, skeletal
from pbobjects.families.configurations import ConfigurationFamily, MarkedToppleableConfigurations
from pbobjects.families.first_letter import StartingWith
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.configuration import Configuration, MarkedConfiguration


def fill_catalogue() -> None:
    """Enter the built-in maps. A family's first map is its default, and fixes its ranks."""
    callan, lonesum = skeletal.CallanPermutations, skeletal.LonesumMatrices
    sigma, orientation = skeletal.VesztergombiPermutations, skeletal.AcyclicOrientations
    marked, excedance = configurations.MarkedToppleableConfigurations, images.ExcedancePermutations
    parade, gamma_free, le = images.Parades, images.GammaFreeMatrices, images.LeDiagrams

    catalogue._set_root(lonesum)
    catalogue._enter(callan_lonesum.MAP, callan, lonesum)
    catalogue._enter(lonesum_orientation.MAP, lonesum, orientation)
    for kind, declared in callan_vesztergombi.MAPS.items():
        catalogue._enter(declared, callan, sigma, kind)
    catalogue._enter(marked_vesztergombi.MAP, marked, sigma)
    catalogue._enter(excedance_vesztergombi.MAP, excedance, sigma)
    catalogue._enter(unique_sink.MAP, orientation, images.UniqueSinkOrientations)
    catalogue._enter(parade_callan.MAP, parade, callan)
    catalogue._enter(parade_gamma_free.MAP, parade, gamma_free)
    catalogue._enter(le_gamma_free.MAP, le, gamma_free)
    catalogue._enter(ascending_parade.MAP, images.AscendingToMaxPermutations, parade)
    catalogue._enter(le_tableau.MAP, le, images.AlternativeTableaux)
    catalogue._enter(le_vesztergombi.MAP, le, sigma)
    catalogue._enter(lonesum_le.MAP, lonesum, le)
    catalogue._enter(orientation_score.MAP, orientation, images.ScoreVectors)
    catalogue._seal()


def counterparts(family: Family[Any], element: Any) -> list[tuple[Any, Any]]:
    """Return what an element of a family corresponds to, each with its family of the catalogue."""
    family = whole_of(family)
    if isinstance(family, StartingWith):
        return [(element, family._family)]
    if isinstance(family, CataloguedFamily):
        if isinstance(family._shape, Length):
            family = family._from_key(family._class._key_shape(element._shape), family.kind)
        return [(element, family)]
    if family.element is Configuration and isinstance(family, ConfigurationFamily):
        marked = MarkedToppleableConfigurations._from_key(family.shape, "B")
        return [(x, marked) for x in element.to_pair(MarkedConfiguration)]
    if family._origin is None:
        raise PBObjectsError(f"{family!r} is in no bijection with a family of the catalogue")
    return counterparts(family._origin.parent, family._origin.step.backward(element))
