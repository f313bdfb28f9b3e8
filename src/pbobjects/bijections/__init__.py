"""The paper's maps as plain functions, and every built-in map of the catalogue by its name."""

from pbobjects.bijections.callan_vesztergombi import callan_to_vesztergombi, vesztergombi_to_callan
from pbobjects.bijections.kept_chips import phi, phi_inverse
from pbobjects.bijections.marked_vesztergombi import w, w_inverse
from pbobjects.core.catalogue import NamedMap

add_sink = NamedMap("add_sink")
ascending_to_parade = NamedMap("ascending_to_parade")
callan_to_lonesum = NamedMap("callan_to_lonesum")
callan_to_vesztergombi_c = NamedMap("callan_to_vesztergombi_c")
callan_to_vesztergombi_d = NamedMap("callan_to_vesztergombi_d")
excedance_to_vesztergombi = NamedMap("excedance_to_vesztergombi")
invert_w = NamedMap("invert_w")
le_to_gamma_free = NamedMap("le_to_gamma_free")
le_to_tableau = NamedMap("le_to_tableau")
lonesum_to_orientation = NamedMap("lonesum_to_orientation")
parade_to_callan = NamedMap("parade_to_callan")
parade_to_gamma_free = NamedMap("parade_to_gamma_free")
pipe_dream = NamedMap("pipe_dream")
pivot = NamedMap("pivot")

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
