"""Excedance ↔ Vesztergombi: move the first k letters to the end."""

from pbobjects.objects.excedance import ExcedancePermutation
from pbobjects.objects.vesztergombi import VesztergombiPermutation


def excedance_to_vesztergombi(permutation: ExcedancePermutation) -> VesztergombiPermutation:
    k = permutation.shape[1]
    return VesztergombiPermutation._trusted(permutation[k:] + permutation[:k], permutation.shape)


def vesztergombi_to_excedance(sigma: VesztergombiPermutation) -> ExcedancePermutation:
    n = sigma.shape[0]
    return ExcedancePermutation._trusted(sigma[n:] + sigma[:n], sigma.shape)
