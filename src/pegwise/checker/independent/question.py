"""The one question that the search answers, and the hints that it may be given."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from pegwise.core.board import Board
from pegwise.core.budget import Clock
from pegwise.core.record import Record


class Question(Record):
    """Is there a game from `start` to a position with pegs on `needs`, and `pegs` pegs in all?

    `pegs` is None for any number. `ends` holds every such position that has the class of the
    start, or is None if there are too many to list. If `stuck`, the position must allow no jump.
    Each of the `marks` is a peg of the start that is never jumped, with its last hole or None.
    """

    board: Board
    start: frozenset[int]
    needs: frozenset[int]
    pegs: int | None
    ends: Sequence[frozenset[int]] | None
    stuck: bool = False
    marks: Sequence[tuple[int, int | None]] = ()


class Hints(Protocol):
    """Suggestions for one question. Nothing that they say is believed."""

    def symmetries(self) -> Sequence[Sequence[int]]:
        """A group of permutations of the holes that keep the question as it is."""

    def regions(self) -> Sequence[Sequence[int]]:
        """Merson regions, in the order in which to count them."""

    def pagodas(self, sample: Any, backward: bool, waiting: int) -> Sequence[Sequence[int]]:
        """Pagoda functions for the next step from `waiting` positions.

        `sample` holds some that the step leads to: a row a position, True for a peg.
        """


Adviser = Callable[[Question, Clock], Hints]
