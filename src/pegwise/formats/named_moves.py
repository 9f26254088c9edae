"""Moves on a board off the grids, whose holes may be called anything: `a-c`, `a/b-c/d-e`.

Our own spelling is tried first, so that no name is taken for a word or a mark of someone else's.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Set

from pegwise.core.board import Board, listed_holes
from pegwise.core.errors import InputError, quoted
from pegwise.core.moves import Move, holes_passed
from pegwise.core.notation import LETTERS, Notation
from pegwise.core.quoting import IN_QUOTES, unquoted

_ADVICE = "write a move as from-to, or from/over-to"
_OTHER_SPELLINGS = (
    (r"(?m)(?:^|[ \t])#.*|^[ \t]*```.*", ""),
    (r"(?m)(?:^|(?<=[\s,;]))[0-9]+[.):][ \t]+", ""),
    (r"(?i)[-=]+>|[>‐‑–—−→⇒⟶]|[ \t]+(?:to|into)[ \t]+", "-"),
    (r"(?i)[ \t]+(?:jumps[ \t]+)?over[ \t]+", "/"),
)


def read_named_moves(
    text: str, board: Board, notation: Notation, start: Set[str] | None
) -> tuple[tuple[Move, ...], Notation]:
    """And the notation that was used. From a `start`, a jump over the only peg need not name it."""
    try:
        moves, numeric = _moves(text, board, notation)
    except InputError:
        moves, numeric = _moves(_respelled(text), board, notation)
    return tuple(_settled(moves, board, start)), notation if numeric else LETTERS


def read_named_move(text: str, board: Board) -> Move:
    """Just one, as JSON has it."""
    names, marks = _cut(text)
    holes = [_hole(unquoted(name.strip()), board, LETTERS) for name in names]
    return next(_settled([_move(holes, marks)], board, None))


def _respelled(text: str) -> str:
    if re.search(r"(?m)^Solved\. ", text):  # all that `solve` printed
        text = "\n".join(re.findall(r"(?m)^[ \t]*[0-9]+\. (.*-.*)", text))
    pieces = re.split(f"({IN_QUOTES})", text)
    for theirs, ours in _OTHER_SPELLINGS:
        pieces[::2] = [re.sub(theirs, ours, piece) for piece in pieces[::2]]
    return "".join(pieces)


def _cut(text: str) -> tuple[list[str], list[str]]:
    """At each `-` and `/` that is not in quotes: what lies between them, and the marks."""
    marks = [m for m in re.finditer(rf"(?<![^\s,;/-]){IN_QUOTES}|[-/]", text) if m[0] in "-/"]
    starts, ends = [0, *(m.end() for m in marks)], [*(m.start() for m in marks), len(text)]
    return [text[a:b] for a, b in zip(starts, ends, strict=True)], [m[0] for m in marks]


def _moves(text: str, board: Board, notation: Notation) -> tuple[list[Move], bool]:
    """Between two marks lies one hole, or the last of a move and the first of the next."""
    moves: list[Move] = []
    holes: list[str] = []
    marks: list[str] = []
    numeric = False
    pieces, between = _cut(text)
    try:
        for piece, mark in zip(pieces, [*between, ""], strict=True):
            lines = (line.strip(" \t,;") for line in piece.split("\n"))
            names = [name for line in lines if line for name in listed_holes(board, line)]
            if not names:
                raise InputError(f"a hole is missing; {_ADVICE}")
            for place, name in enumerate(names):
                if place:
                    moves.append(_move(holes, marks))
                    holes, marks = [], []
                holes.append(_hole(name, board, notation))
                numeric |= name.isdigit() and notation.numeric
            marks += mark
        return [*moves, _move(holes, marks)], numeric
    except InputError as error:
        raise InputError(f"move {len(moves) + 1}: {error}") from None


def _hole(name: str, board: Board, notation: Notation) -> str:
    if notation.numeric and re.fullmatch("[0-9]{1,9}", name):
        if hole := notation.hole((int(name),)):
            return hole
        if name not in board:
            raise InputError(f"there is no hole {name} among the {notation.description}")
    return board.holes[board.index(name)]


def _move(holes: list[str], marks: list[str]) -> Move:
    if not re.fullmatch("(?:/?-)+", "".join(marks)):
        raise InputError(f"{quoted(holes[-1])} does not end a jump; {_ADVICE}")
    stops, over = holes[:1], list[str | None]()
    for place, mark in enumerate(marks):
        if mark == "-":
            stops.append(holes[place + 1])
            over.append(holes[place] if place and marks[place - 1] == "/" else None)
    return Move(*stops, over=over)


def _settled(moves: Iterable[Move], board: Board, start: Set[str] | None) -> Iterator[Move]:
    """With the holes jumped over named just where the ends do not fix them.

    What is wrong is left as it was written, for the replay to name.
    """
    pegs = set(start or ())
    for move in moves:
        named: list[str | None] = []
        for (source, target), over in zip(move.jumps, move.over, strict=True):
            options = holes_passed(board, source, target)
            full = [hole for hole in options if hole in pegs]
            if over is None and start is not None and len(full) == 1:
                over = full[0]
            named.append(None if options == [over] else over)
            pegs.difference_update((source, over))
            pegs.add(target)
        yield Move(*move.holes, over=named)
