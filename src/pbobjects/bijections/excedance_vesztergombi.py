"""Excedance ↔ Vesztergombi: the letters at the rows go first, and then those at the columns.

On a rectangle, that moves the first k letters to the end.
"""

from pbobjects.core.diagram import border_labels
from pbobjects.objects.excedance import ExcedancePermutation
from pbobjects.objects.vesztergombi import VesztergombiPermutation


def excedance_to_vesztergombi(permutation: ExcedancePermutation) -> VesztergombiPermutation:
    word, (rows, columns) = permutation._data, border_labels(permutation._shape)
    letters = tuple([word[t - 1] for t in (*rows, *columns)])
    return VesztergombiPermutation._trusted(letters, permutation._shape)


def vesztergombi_to_excedance(sigma: VesztergombiPermutation) -> ExcedancePermutation:
    word, (rows, columns) = [0] * len(sigma), border_labels(sigma._shape)
    for t, letter in zip((*rows, *columns), sigma._data, strict=True):
        word[t - 1] = letter
    return ExcedancePermutation._trusted(tuple(word), sigma._shape)
