"""The plain moves by which one author's permutations or matrices differ from another's.

A permutation is moved as a tuple, which is quick, and a matrix as a ``BinaryMatrix``.
"""

from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple

from pbobjects.core.bijection import cycles
from pbobjects.core.family import Family
from pbobjects.core.plain import Word
from pbobjects.families.unrestricted import BinaryMatrices, Permutations
from pbobjects.objects.grids import BinaryMatrix
from pbobjects.objects.words import Permutation, inverse_word


class Move(NamedTuple):
    """A move and its inverse, as functions of the data and a constant c, each with its phrase.

    Most moves ignore c. One that drops a letter or a row has ``dropped``, which reads from the data
    the c that ``backward`` needs to put it back.
    """

    name: str
    forward: Callable[[Any, Any], Any]
    does: str
    backward: Callable[[Any, Any], Any]
    undoes: str
    dropped: Callable[[Any], object] | None = None

    def image(self, data: object, c: object) -> Any:
        """The data after the move, or None if that would drop something other than c."""
        image = self.forward(data, c)
        return None if self.dropped and self.backward(image, c) != data else image

    def __reduce__(self) -> tuple[object, ...]:
        return _move_named, (self.name,)  # since lambdas cannot be pickled


def _involution(name: str, function: Callable[[Any, Any], Any], does: str) -> Move:
    return Move(name, function, does, function, does)


def _rotate(word: Word, c: int) -> Word:
    cut = c % (len(word) or 1)
    return word[cut:] + word[:cut]


def _add(word: Word, c: int) -> Word:
    size = len(word)
    return tuple([(value + c - 1) % size + 1 for value in word])


def _complement_above(word: Word, c: int) -> Word:
    top = len(word) + max(c, 0) + 1
    return tuple([top - value if value > c else value for value in word])


def _reverse_after(word: Word, c: int) -> Word:
    return word[:c] + word[c:][::-1] if c > 0 else word[::-1]


def _cut_into_cycles(word: Word, _: object) -> Word:
    """Return the permutation whose cycles are the word, cut before each left-to-right maximum."""
    image, start, last = [0] * (len(word) + 1), 0, 0
    for letter in word:
        if letter > start:  # a new maximum closes the cycle before it
            image[last], start = start, letter
        else:
            image[last] = letter
        last = letter
    image[last] = start
    return tuple(image[1:])


def _join_cycles(word: Word, _: object) -> Word:
    """Return the cycles as one word: each from its greatest letter, in rising order of those."""
    turned = (_rotate(tuple(cycle), cycle.index(max(cycle))) for cycle in cycles((0, *word)))
    return tuple(chain.from_iterable(sorted(turned)))[1:]


def _drop_letter(word: Word, letter: int) -> Word:
    return tuple([value - (value > letter) for value in word if value != letter])


def _insert_letter(word: Word, letter: int, position: int) -> Word:
    raised = [value + (value >= letter) for value in word]
    raised.insert(position - 1, letter)
    return tuple(raised)


NO_MOVE = _involution("same_entries", lambda data, _: data, "keep the entries as they are")
_CUT = "cut the word into cycles before each left-to-right maximum"
_JOIN = "write out the cycles, each from its greatest letter, in rising order of those letters"

_WORD_MOVES = [
    _involution("reverse", lambda word, _: word[::-1], "reverse the word"),
    _involution("complement", lambda word, _: _complement_above(word, 0), "complement the values"),
    _involution("inverse", lambda word, _: inverse_word(word), "take the inverse"),
    _involution("complement_above", _complement_above, "complement the values above {c}"),
    _involution("reverse_after", _reverse_after, "reverse the letters after position {c}"),
    Move(
        "add",
        _add,
        "add {c} to each value, cyclically",
        lambda word, c: _add(word, -c),
        "subtract {c} from each value, cyclically",
    ),
    Move(
        "rotate",
        _rotate,
        "rotate the word to the left by {c}",
        lambda word, c: _rotate(word, -c),
        "rotate the word to the right by {c}",
    ),
    Move("cut_into_cycles", _cut_into_cycles, _CUT, _join_cycles, _JOIN),
    Move("join_cycles", _join_cycles, _JOIN, _cut_into_cycles, _CUT),
    Move(
        "drop_least",
        lambda word, _: _drop_letter(word, 1),
        "drop the letter 1 (always at position {c}) and lower the others by 1",
        lambda word, c: _insert_letter(word, 1, c),
        "raise each letter by 1, and insert 1 at position {c}",
        lambda word: word.index(1) + 1,
    ),
    Move(
        "drop_greatest",
        lambda word, _: _drop_letter(word, len(word)),
        "drop the greatest letter (always at position {c})",
        lambda word, c: _insert_letter(word, len(word) + 1, c),
        "insert a greatest letter at position {c}",
        lambda word: word.index(len(word)) + 1,
    ),
    Move(
        "drop_first",
        lambda word, _: _drop_letter(word, word[0]),
        "drop the first letter (always {c}) and lower the greater ones by 1",
        lambda word, c: _insert_letter(word, c, 1),
        "raise the letters from {c} on by 1, and put {c} in front",
        lambda word: word[0],
    ),
    Move(
        "drop_last",
        lambda word, _: _drop_letter(word, word[-1]),
        "drop the last letter (always {c}) and lower the greater ones by 1",
        lambda word, c: _insert_letter(word, c, len(word) + 1),
        "raise the letters from {c} on by 1, and put {c} at the end",
        lambda word: word[-1],
    ),
]


def _reverse_rows(matrix: BinaryMatrix, _: object) -> BinaryMatrix:
    return BinaryMatrix._trusted(matrix._data[::-1], matrix.shape)


def _drop_row(end: str) -> Move:
    """Return the move that drops the "first" or "last" row. c is that row, or its one value."""
    at, rest = (0, slice(1, None)) if end == "first" else (-1, slice(-1))

    def forward(matrix: BinaryMatrix, _: object) -> BinaryMatrix:
        n, k = matrix.shape
        return BinaryMatrix._trusted(matrix._data[rest], (n - 1, k))

    def backward(matrix: BinaryMatrix, c: Word | int) -> BinaryMatrix:
        (n, k), rows = matrix.shape, matrix._data
        row = c if isinstance(c, tuple) else (c,) * k
        return BinaryMatrix._trusted((*rows, row) if at else (row, *rows), (n + 1, k))

    def dropped(matrix: BinaryMatrix) -> Word | int:
        row = matrix._data[at]
        return row[0] if len(set(row)) == 1 else row

    does, undoes = f"drop the {end} row (filled with {{c}})", f"add a {end} row filled with {{c}}"
    return Move(f"drop_{end}_row", forward, does, backward, undoes, dropped)


def _on_columns(move: Move) -> Move:
    """The move that does to the columns what this one does to the rows."""
    name, forward, does, backward, undoes, dropped = move
    return Move(
        name.replace("row", "column"),
        lambda matrix, c: forward(matrix.transpose(), c).transpose(),
        does.replace("row", "column"),
        lambda matrix, c: backward(matrix.transpose(), c).transpose(),
        undoes.replace("row", "column"),
        (lambda matrix: dropped(matrix.transpose())) if dropped else None,
    )


_ROW_MOVES = [
    _involution("reverse_rows", _reverse_rows, "reverse the order of the rows"),
    *map(_drop_row, ["first", "last"]),
]
_MATRIX_MOVES = [
    _involution("transpose", lambda matrix, _: matrix.transpose(), "transpose the matrix"),
    _involution("complement_entries", lambda matrix, _: matrix.complement(), "exchange 0 and 1"),
    *chain.from_iterable((move, _on_columns(move)) for move in _ROW_MOVES),
]


def _move_named(name: str) -> Move:
    return {move.name: move for move in [NO_MOVE, *_WORD_MOVES, *_MATRIX_MOVES]}[name]


def _as_word(item: object) -> Word:
    return Permutation(item)._data


class Sort(NamedTuple):
    """A sort of object, permutations or matrices, with its moves.

    A search combines at most ``most_moves``. ``read`` turns a user's item into data for the moves.
    """

    form: str
    noun: str
    moves: list[Move]
    most_moves: int
    read: Callable[[object], Any]


WORDS = Sort("word", "a permutation", _WORD_MOVES, 3, _as_word)
MATRICES = Sort("grid", "a matrix of 0 and 1", _MATRIX_MOVES, 5, BinaryMatrix)


def letters_of(data: Word | BinaryMatrix) -> int:
    """The length of a permutation, or the number of rows and columns of a matrix."""
    return len(data) if isinstance(data, tuple) else sum(data.shape)


def all_like(data: Word | BinaryMatrix) -> Family[Any]:
    """Return the family of all permutations or matrices of the same size as ``data``."""
    return Permutations(len(data)) if isinstance(data, tuple) else BinaryMatrices(*data.shape)
