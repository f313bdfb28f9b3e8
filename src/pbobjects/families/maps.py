"""The built-in entries of the catalogue. They go in by the same call as a user's."""

from __future__ import annotations

from functools import partial

from pbobjects.bijections.ascending_parade import ascending_to_parade, parade_to_ascending
from pbobjects.bijections.callan_lonesum import callan_to_lonesum, lonesum_to_callan
from pbobjects.bijections.callan_vesztergombi import callan_to_vesztergombi, vesztergombi_to_callan
from pbobjects.bijections.excedance_vesztergombi import (
    excedance_to_vesztergombi,
    vesztergombi_to_excedance,
)
from pbobjects.bijections.le_gamma_free import gamma_free_to_le, le_to_gamma_free
from pbobjects.bijections.le_tableau import le_to_tableau, tableau_to_le
from pbobjects.bijections.lonesum_orientation import lonesum_to_orientation, orientation_to_lonesum
from pbobjects.bijections.marked_vesztergombi import marked_to_vesztergombi, vesztergombi_to_marked
from pbobjects.bijections.parade_callan import callan_to_parade, parade_to_callan
from pbobjects.bijections.parade_gamma_free import gamma_free_to_parade, parade_to_gamma_free
from pbobjects.bijections.pipe_dream import le_to_vesztergombi, vesztergombi_to_le
from pbobjects.bijections.unique_sink import add_sink, remove_sink
from pbobjects.core.catalogue import catalogue
from pbobjects.families import classical, configurations, further


def fill_catalogue() -> None:
    """The order matters: a family's first map is its default, and so fixes its ranks for good."""
    callan, lonesum = classical.CallanPermutations, classical.LonesumMatrices
    vesztergombi, orientation = classical.VesztergombiPermutations, classical.AcyclicOrientations
    marked = configurations.MarkedToppleableConfigurations
    excedance, sink = further.ExcedancePermutations, further.UniqueSinkOrientations
    parade, gamma_free, le = further.Parades, further.GammaFreeMatrices, further.LeDiagrams
    ascending, tableau = further.AscendingToMaxPermutations, further.AlternativeTableaux
    add = catalogue.add

    catalogue._plant(lonesum)
    add("callan_to_lonesum", callan, lonesum, callan_to_lonesum, lonesum_to_callan, "BCD")
    add(
        "lonesum_to_orientation",
        lonesum,
        orientation,
        lonesum_to_orientation,
        orientation_to_lonesum,
        "BCD",
    )
    for kind, suffix in ("B", ""), ("C", "_c"), ("D", "_d"):
        forward = partial(callan_to_vesztergombi, kind=kind)
        inverse = partial(vesztergombi_to_callan, kind=kind)
        add(f"callan_to_vesztergombi{suffix}", callan, vesztergombi, forward, inverse, kind)
    add("invert_w", marked, vesztergombi, marked_to_vesztergombi, vesztergombi_to_marked)
    add(
        "excedance_to_vesztergombi",
        excedance,
        vesztergombi,
        excedance_to_vesztergombi,
        vesztergombi_to_excedance,
        "BCD",
    )
    add("add_sink", orientation, sink, add_sink, remove_sink, "C")
    add("parade_to_callan", parade, callan, parade_to_callan, callan_to_parade, "BCD")
    add(
        "parade_to_gamma_free",
        parade,
        gamma_free,
        parade_to_gamma_free,
        gamma_free_to_parade,
        "BCD",
    )
    add("le_to_gamma_free", le, gamma_free, le_to_gamma_free, gamma_free_to_le, "BCD")
    add("ascending_to_parade", ascending, parade, ascending_to_parade, parade_to_ascending)
    add("le_to_tableau", le, tableau, le_to_tableau, tableau_to_le, "C")
    add("pipe_dream", le, vesztergombi, le_to_vesztergombi, vesztergombi_to_le, "BCD")
    catalogue._seal()
