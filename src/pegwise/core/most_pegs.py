"""The goal of fool's solitaire."""

from __future__ import annotations

from collections.abc import Sequence, Set
from typing import Any

from pegwise.core.goals import FewestPegs, Goal
from pegwise.core.moves import Move, legal_jumps
from pegwise.core.puzzle import Puzzle


class MostPegs(Goal):
    """Fool's solitaire: end with no jump left, and with as many pegs as possible.

    >>> from pegwise import Puzzle, load, solve
    >>> english = load("english")
    >>> solve(Puzzle(english.board, english.start, MostPegs())).reason
    '6 jumps in 6 moves, leaving 26 pegs, the most possible.'
    """

    maximises = True
    _good = ("many", "more", "most")

    @property
    def relaxed(self) -> Goal:
        """`FewestPegs`, which every position meets."""
        return FewestPegs()

    def to_json(self) -> dict[str, Any]:
        """As `{"most_pegs": true}`."""
        return {"most_pegs": True}

    def _beats(self, pegs: int, other: int) -> bool:
        return pegs > other

    def _fault(self, puzzle: Puzzle, moves: Sequence[Move], left: Set[str]) -> str | None:
        jump = next(legal_jumps(puzzle.board, left), None)
        return f"the game is not over: {jump} can still be played" if jump else None

    def __str__(self) -> str:
        return "most pegs, with no jump left"
