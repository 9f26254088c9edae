"""The ways in which people write holes. Within the program, and in JSON, a hole has its letter.

 letters        numbers        numbers0      bergholt
a1 b1 c1        1  2  3        0  1  2       12 22 32
a2 b2           4  5           3  4          11 21
"""

from __future__ import annotations

import re
from typing import Literal

from pegwise.core.board import Board
from pegwise.core.errors import InputError, quoted
from pegwise.core.moves import Move

NotationName = Literal["letters", "numbers", "numbers0", "bergholt"]
NOTATIONS: tuple[NotationName, ...] = ("letters", "numbers", "numbers0", "bergholt")

Numbers = tuple[int, ...]
"""What stands for a hole: one number, or a pair."""


class Notation:
    """Letters, as `d4`. A subclass has numbers for the holes of one board."""

    name, description = "letters", "letters"
    numeric = paired = False

    def label(self, hole: str) -> str:
        return hole

    def hole(self, numbers: Numbers) -> str | None:
        """The hole that has these numbers, if one has."""
        return None

    def move(self, move: Move) -> str:
        if not self.numeric:
            return str(move)
        over = [hole and self.label(hole) for hole in move.over]
        return str(Move(*map(self.label, move.holes), over=over))

    def rewrite(self, text: str) -> str:
        """Our own prose, with each hole that it names in this notation."""
        if not self.numeric:
            return text
        return re.sub(r"\b[a-z]+[0-9]+\b", lambda word: self.label(word[0]), text)


LETTERS = Notation()


def notation_named(name: str | None, board: Board) -> Notation:
    """None stands for letters."""
    tidy = "letters" if name is None else name.strip().lower()
    if tidy not in NOTATIONS:
        raise InputError(f"unknown notation {quoted(name)}; they are {', '.join(NOTATIONS)}")
    if tidy == "letters":
        return LETTERS
    from pegwise.core.numberings import numbering_named

    return numbering_named(tidy, board)
