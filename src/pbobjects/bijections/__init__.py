"""The paper's maps, as plain functions. ``pbobjects.catalogue`` lists these and all the others."""

from pbobjects.bijections.callan_vesztergombi import callan_to_vesztergombi, vesztergombi_to_callan
from pbobjects.bijections.kept_chips import phi, phi_inverse
from pbobjects.bijections.marked_vesztergombi import w, w_inverse

__all__ = [
    "callan_to_vesztergombi",
    "phi",
    "phi_inverse",
    "vesztergombi_to_callan",
    "w",
    "w_inverse",
]
