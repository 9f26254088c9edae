"""A puzzle: a board, the pegs on it at the start, and a goal."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pegwise.core.board import Board
from pegwise.core.errors import expect
from pegwise.core.goals import Goal, OnePeg
from pegwise.core.holes import Holes
from pegwise.core.record import Pictured, Record

if TYPE_CHECKING:
    from pegwise.core.moves import Moves

FORMAT = 1
"""The version that every JSON document carries."""


class Puzzle(Record, Pictured):
    """`start` names the holes that hold a peg. The goal defaults to one peg anywhere.

    >>> from pegwise import Finish
    >>> puzzle = Puzzle(Board([(0, 0), (1, 0), (2, 0)]), "a1 b1", Finish("c1"))
    >>> puzzle.to_json()["goal"]
    {'finish': ['c1']}
    >>> print(puzzle)
       a b c
    1  o o .
    <BLANKLINE>
    Grid: square (3 holes, 2 pegs)
    Goal: one peg on c1
    """

    board: Board
    start: frozenset[str]
    goal: Goal

    def __init__(self, board: Board | str, start: Holes, goal: Goal | None = None) -> None:
        if not isinstance(board, Board):
            from pegwise.core.given import as_board

            board = as_board(board)
        expect(goal, Goal | None, "goal", 'a Goal, as Finish("d4")')
        pegs = board.position(start)
        super().__init__(board, pegs, (goal or OnePeg())._on(board, pegs))

    def after(self, moves: Moves) -> Puzzle:
        """The puzzle that starts where the moves lead. Marks go with their pegs.

        Raises `IllegalMoveError` at the first jump that breaks the rules.

        >>> from pegwise import load
        >>> sorted(load("line:4", pegs="a1 b1 d1").after("a1-c1").start)
        ['c1', 'd1']
        """
        from pegwise.core.moves import as_moves, replay

        played = tuple(as_moves(self, moves))
        return Puzzle(self.board, replay(self, played), self.goal._after(self, played))

    def to_json(self) -> dict[str, Any]:
        """The `puzzle` field of the JSON output."""
        return {
            "format": FORMAT,
            **self.board.to_json(),
            "start": [hole for hole in self.board.holes if hole in self.start],
            "goal": self.goal.to_json(),
        }

    def __str__(self) -> str:
        """As `pegwise show` draws it."""
        boards = import_module("pegwise.render.boards")  # from above, so only on demand
        return str(boards.draw_puzzle(self, most_holes=boards.MAX_DRAWN_HOLES))
