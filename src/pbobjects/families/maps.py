"""The built-in entries of the catalogue: which map joins which families."""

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
from pbobjects.families import configurations, images, skeletal


def fill_catalogue() -> None:
    """The order matters: a family's first map is its default, and so fixes its ranks for good."""
    callan, lonesum = skeletal.CallanPermutations, skeletal.LonesumMatrices
    sigma, orientation = skeletal.VesztergombiPermutations, skeletal.AcyclicOrientations
    marked, excedance = configurations.MarkedToppleableConfigurations, images.ExcedancePermutations
    parade, gamma_free, le = images.Parades, images.GammaFreeMatrices, images.LeDiagrams

    catalogue._plant(lonesum)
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
