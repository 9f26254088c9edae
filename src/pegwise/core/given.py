"""What a public function is given: text stands for a puzzle or a board, as on the command line."""

from __future__ import annotations

import os
from importlib import import_module

from pegwise.core.board import Board
from pegwise.core.errors import wrong_type
from pegwise.core.puzzle import Puzzle


def as_puzzle(given: object, name: str = "puzzle") -> Puzzle:
    """Text is a name, a file or a game ID, as for `load`; or else the puzzle itself, drawn."""
    if isinstance(given, Puzzle):
        return given
    if not isinstance(given, str | os.PathLike):
        raise wrong_type(name, 'a Puzzle, or text such as "english"', given)
    readers = import_module("pegwise.formats.load")  # from above, so only on demand
    drawn = isinstance(given, str) and _is_drawn(given)
    puzzle: Puzzle = (readers.parse_puzzle if drawn else readers.load)(given)
    return puzzle


def _is_drawn(text: str) -> bool:
    if not text or os.path.exists(text):
        return False
    return "\n" in text or text[0] in "{[" or not text.strip("oOxX.01 ")


def as_board(given: object, name: str = "board") -> Board:
    if isinstance(given, Board):
        return given
    if not isinstance(given, Puzzle | str | os.PathLike):
        raise wrong_type(name, 'a Board, or text such as "english"', given)
    return as_puzzle(given).board
