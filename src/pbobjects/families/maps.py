"""The built-in entries of the catalogue. They go in by the same call as a user's."""

from collections.abc import Callable
from functools import partial
from typing import Any

from pbobjects.bijections import excedance_vesztergombi as rotation
from pbobjects.bijections.ascending_parade import ascending_to_parade, parade_to_ascending
from pbobjects.bijections.callan_lonesum import callan_to_lonesum, lonesum_to_callan
from pbobjects.bijections.callan_vesztergombi import callan_to_vesztergombi, vesztergombi_to_callan
from pbobjects.bijections.le_gamma_free import gamma_free_to_le, le_to_gamma_free
from pbobjects.bijections.le_tableau import le_to_tableau, tableau_to_le
from pbobjects.bijections.le_vesztergombi import le_to_vesztergombi, vesztergombi_to_le
from pbobjects.bijections.lonesum_le import le_to_lonesum, lonesum_to_le
from pbobjects.bijections.lonesum_orientation import lonesum_to_orientation, orientation_to_lonesum
from pbobjects.bijections.marked_vesztergombi import marked_to_vesztergombi, vesztergombi_to_marked
from pbobjects.bijections.parade_callan import callan_to_parade, parade_to_callan
from pbobjects.bijections.parade_gamma_free import gamma_free_to_parade, parade_to_gamma_free
from pbobjects.bijections.unique_sink import add_sink, remove_sink
from pbobjects.core.catalogue import FamilyClass, catalogue
from pbobjects.families import configurations, images, skeletal


def _add(
    source: FamilyClass,
    target: FamilyClass,
    forward: Callable[..., Any],
    inverse: Callable[..., Any],
) -> None:
    """A map that is named after its function, and serves all the kinds that both families have."""
    kinds = "".join(kind for kind in source.kinds if kind in target.kinds)
    catalogue.add(forward.__name__, source, target, forward, inverse, kinds)


def fill_catalogue() -> None:
    """The order matters: a family's first map is its default, and so fixes its ranks for good."""
    callan, lonesum = skeletal.CallanPermutations, skeletal.LonesumMatrices
    sigma, orientation = skeletal.VesztergombiPermutations, skeletal.AcyclicOrientations
    marked, excedance = configurations.MarkedToppleableConfigurations, images.ExcedancePermutations
    parade, gamma_free, le = images.Parades, images.GammaFreeMatrices, images.LeDiagrams

    catalogue._plant(lonesum)
    _add(callan, lonesum, callan_to_lonesum, lonesum_to_callan)
    _add(lonesum, orientation, lonesum_to_orientation, orientation_to_lonesum)
    for kind, suffix in ("B", ""), ("C", "_c"), ("D", "_d"):
        forward = partial(callan_to_vesztergombi, kind=kind)
        inverse = partial(vesztergombi_to_callan, kind=kind)
        catalogue.add(f"callan_to_vesztergombi{suffix}", callan, sigma, forward, inverse, kind)
    catalogue.add("invert_w", marked, sigma, marked_to_vesztergombi, vesztergombi_to_marked)
    _add(excedance, sigma, rotation.excedance_to_vesztergombi, rotation.vesztergombi_to_excedance)
    _add(orientation, images.UniqueSinkOrientations, add_sink, remove_sink)
    _add(parade, callan, parade_to_callan, callan_to_parade)
    _add(parade, gamma_free, parade_to_gamma_free, gamma_free_to_parade)
    _add(le, gamma_free, le_to_gamma_free, gamma_free_to_le)
    _add(images.AscendingToMaxPermutations, parade, ascending_to_parade, parade_to_ascending)
    _add(le, images.AlternativeTableaux, le_to_tableau, tableau_to_le)
    catalogue.add("pipe_dream", le, sigma, le_to_vesztergombi, vesztergombi_to_le, "BCD")
    catalogue.add("pivot", lonesum, le, lonesum_to_le, le_to_lonesum, "BCD")
    catalogue._seal()
