"""The paper's maps as plain functions, and every built-in map of the catalogue by its name."""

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
from pbobjects.bijections.callan_vesztergombi import callan_to_vesztergombi, vesztergombi_to_callan
from pbobjects.bijections.kept_chips import phi, phi_inverse
from pbobjects.bijections.marked_vesztergombi import w, w_inverse
from pbobjects.core.catalogue import NamedMap

add_sink = NamedMap._of(unique_sink.MAP)
ascending_to_parade = NamedMap._of(ascending_parade.MAP)
callan_to_lonesum = NamedMap._of(callan_lonesum.MAP)
callan_to_vesztergombi_c = NamedMap._of(callan_vesztergombi.MAPS["C"])
callan_to_vesztergombi_d = NamedMap._of(callan_vesztergombi.MAPS["D"])
excedance_to_vesztergombi = NamedMap._of(excedance_vesztergombi.MAP)
invert_w = NamedMap._of(marked_vesztergombi.MAP)
le_to_gamma_free = NamedMap._of(le_gamma_free.MAP)
le_to_tableau = NamedMap._of(le_tableau.MAP)
lonesum_to_orientation = NamedMap._of(lonesum_orientation.MAP)
orientation_to_score = NamedMap._of(orientation_score.MAP)
parade_to_callan = NamedMap._of(parade_callan.MAP)
parade_to_gamma_free = NamedMap._of(parade_gamma_free.MAP)
pipe_dream = NamedMap._of(le_vesztergombi.MAP)
pivot = NamedMap._of(lonesum_le.MAP)

__all__ = [
    "add_sink",
    "ascending_to_parade",
    "callan_to_lonesum",
    "callan_to_vesztergombi",
    "callan_to_vesztergombi_c",
    "callan_to_vesztergombi_d",
    "excedance_to_vesztergombi",
    "invert_w",
    "le_to_gamma_free",
    "le_to_tableau",
    "lonesum_to_orientation",
    "orientation_to_score",
    "parade_to_callan",
    "parade_to_gamma_free",
    "phi",
    "phi_inverse",
    "pipe_dream",
    "pivot",
    "vesztergombi_to_callan",
    "w",
    "w_inverse",
]
