"""Hole names: a column letter (a..z, aa, ab, ...) and a row number, from a1 at the top left."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import TypeVar

from pegwise.core.errors import InputError, expect, quoted
from pegwise.core.quoting import words_in

Cell = tuple[int, int]
"""A hole's column and row, both from 0."""

Holes = str | Iterable[str]
"""Hole names, or one string of them with commas or spaces between."""

MAX_HOLES = 5_000_000

_T = TypeVar("_T")


@lru_cache(maxsize=1 << 16)
def column_name(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (column_name(rest - 1) if rest else "") + chr(ord("a") + letter)


def hole_name(column: int, row: int) -> str:
    return f"{column_name(column)}{row + 1}"


def parse_hole(name: str) -> Cell:
    """The cell that a name in either letter case stands for."""
    letters = name.rstrip("0123456789")
    digits = name[len(letters) :]
    if not (letters.isascii() and letters.isalpha() and len(name) < 20 and int(digits or 0)):
        raise InputError(f"{quoted(name)} is not a hole name; write a letter and a number, as d4")
    column = 0
    for letter in letters.lower():
        column = column * 26 + ord(letter) - ord("a") + 1
    return column - 1, int(digits) - 1


def split_holes(holes: Holes) -> list[str]:
    """What is not text, such as a graph's node, is taken as text."""
    if not isinstance(holes, str):
        if isinstance(holes, int):
            return [str(holes)]
        expect(holes, Iterable, "holes", 'text such as "c4 d4", or a list of names')
        return list(map(str, holes))
    if '"' not in holes:
        return re.findall(r"[^\s,;]+", holes)
    return words_in(holes)


def tidy_hole(name: str) -> str:
    """The usual spelling of a name: `D04` is `d4`."""
    return hole_name(*parse_hole(name.strip()))


def usual_spelling(name: str) -> str:
    """`tidy_hole`, for a name that may be of a board off the grids, and then is left as it is."""
    try:
        return tidy_hole(str(name))
    except InputError:
        return str(name)


def in_reading_order(holes: Iterable[str]) -> list[str]:
    """Names that are not a grid's come in the order of the alphabet."""
    names = list(holes)
    try:
        return sorted(names, key=lambda name: parse_hole(name)[::-1])
    except InputError:
        return sorted(names)


def from_origin(cells: dict[Cell, _T]) -> dict[Cell, _T]:
    """The same cells, moved so that their bounding box starts at a1."""
    left, top = min(cells, default=(0, 0))[0], min((y for _, y in cells), default=0)
    return {(x - left, y - top): value for (x, y), value in cells.items()} if left or top else cells
