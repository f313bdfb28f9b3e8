"""Excedance ↔ Vesztergombi: move the first k letters to the end."""

from pbobjects.core.plain import Word
from pbobjects.objects.excedance import ExcedancePermutation
from pbobjects.objects.vesztergombi import VesztergombiPermutation


def excedance_to_vesztergombi(permutation: ExcedancePermutation) -> Word:
    k = permutation.shape[1]
    return permutation[k:] + permutation[:k]


def vesztergombi_to_excedance(sigma: VesztergombiPermutation) -> Word:
    n = sigma.shape[0]
    return sigma[n:] + sigma[:n]
