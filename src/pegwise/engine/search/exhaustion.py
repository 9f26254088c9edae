"""Every position from both ends of a game, until the two sides meet or one dies out."""

from __future__ import annotations

from collections.abc import Sequence

from pegwise import _native
from pegwise.core.symmetry import board_symmetries
from pegwise.engine.search.space import BACKWARD, FORWARD, SearchSpace

_MOST_HOLES = 64
_MOST_SYMMETRIES = 4  # a rough choice: it makes no use of them, and a beam's layers do


class Exhaustion:
    """It keeps only the last layer of each side, so it finds a `middle` position and no game."""

    def __init__(self, space: SearchSpace) -> None:
        self._space, self._gap, self._credit = space, space.length, 0
        self._layers: list[_native.FullLayer] = []
        self.middle: list[int] | None = None
        self.running = not space.kernel.marks and (
            len(space.holes) <= _MOST_HOLES and len(space.kernel.symmetries) <= _MOST_SYMMETRIES
        )
        """False if the puzzle does not suit it, or once the memory has run out."""
        self._reversal = _reversal(space) if self.running else None

    def advance(self, positions: int) -> bool:
        """Goes on for about so many positions; True if that settles the puzzle."""
        self._credit += positions
        try:
            settled = self.running and self._spend()
        except MemoryError:
            self._layers, self.running = [], False  # a beam may still find a solution
            return False
        if settled:
            self._layers = []
        return settled

    def _spend(self) -> bool:
        space, kernel = self._space, self._space.kernel
        layers = self._layers = self._layers or [
            _native.FullLayer(kernel.control, kernel.rules, list(map(sorted, starts)), backward)
            for starts, backward in zip(space.starts, (False, True), strict=True)
        ]
        while self._gap > 1 and all(layers):
            smaller = min((FORWARD, BACKWARD), key=lambda each: len(layers[each]))
            # Each step forward then stands for one backward too, but for an odd one at the end.
            twice = self._reversal is not None and self._gap > 2
            side = FORWARD if twice else smaller
            if self._credit < len(layers[side]):
                return False
            kernel.poll.stage = f"trying every position; the sides are {self._gap} jumps apart"
            bounds = space.pagoda_bounds[side]
            lost = [(floor, [-weight for weight in weights], ()) for weights, floor in bounds]
            layers[side] = layers[side].advance(lost)
            self._credit -= len(layers[side])
            self._gap -= 2 if twice else 1
            if self._reversal and twice and self._gap <= 2:
                layers[BACKWARD] = layers[FORWARD].turned(self._reversal)
        if all(layers):
            self.middle = layers[FORWARD].meet(layers[BACKWARD])
        return True


def _reversal(space: SearchSpace) -> Sequence[int] | None:
    """A symmetry of the board that turns the puzzle into itself played backward, if any does."""
    (start,), ends = space.starts
    if len(ends) == 1:
        for turn in board_symmetries(space.kernel.board):
            pairs = (start, ends[0]), (ends[0], start)
            if all({turn[hole] for hole in one} == space.holes - other for one, other in pairs):
                return turn
    return None
