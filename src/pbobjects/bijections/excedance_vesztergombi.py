"""Excedance permutations and Vesztergombi permutations."""

from collections.abc import Iterator

from pbobjects.core.diagram import border_labels
from pbobjects.core.maps import Map, Reason, Reasons
from pbobjects.core.plain import Shape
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


def _labels(shape: Shape) -> Iterator[tuple[int, int, str]]:
    """Yield each position i of σ, its label t, and the words that say where t is."""
    rows, columns = border_labels(shape)
    for i, t in enumerate([*rows, *columns], 1):
        yield i, t, f"The label {t} is on a {'row' if i <= len(rows) else 'column'}"


def why_excedance_to_vesztergombi(pi: ExcedancePermutation) -> Reasons:
    for i, t, where in _labels(pi._shape):
        yield Reason(f"{where}, so σ({i}) = π({t}) = {pi(t)}.", (t,), {i: pi(t)})


def why_vesztergombi_to_excedance(sigma: VesztergombiPermutation) -> Reasons:
    for i, t, where in _labels(sigma._shape):
        yield Reason(f"{where}, so π({t}) = σ({i}) = {sigma(i)}.", (i,), {t: sigma(i)})


MAP = Map(
    "excedance_to_vesztergombi",
    """The Vesztergombi permutation of an excedance permutation: its first k letters move to the
    end.

    On a diagram, the letters at the labels of the rows go first, and then those at the columns.

    >>> print(pb.bijections.excedance_to_vesztergombi([2, 3, 1], shape=(1, 2)))
    1 2 3
    """,
    there=(excedance_to_vesztergombi, why_excedance_to_vesztergombi),
    back=(vesztergombi_to_excedance, why_vesztergombi_to_excedance),
)
