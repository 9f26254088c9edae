"""Marked pegs in the search: each has a bit, past the board's, for each hole that it can get to."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product

from pegwise.checker.independent.positions import Array, flip, has
from pegwise.checker.independent.question import Question


class Marks:
    def __init__(self, question: Question) -> None:
        self._marks, self.bits = question.marks, len(question.board)
        self._bits: list[dict[int, int]] = []
        for start, _ in self._marks:
            holes = {start}
            while new := {c for a, _, c in question.board.jumps if a in holes} - holes:
                holes |= new
            self._bits.append({hole: bit for bit, hole in enumerate(sorted(holes), self.bits)})
            self.bits += len(holes)

    def at_start(self) -> list[int]:
        return [bits[start] for bits, (start, _) in zip(self._bits, self._marks, strict=True)]

    def at_end(self, pegs: Iterable[int]) -> Iterator[list[int]]:
        """The bits for each way in which the marked pegs may be among these."""
        choices = [
            [hole for hole in pegs if hole in bits and to in (None, hole)]
            for bits, (_, to) in zip(self._bits, self._marks, strict=True)
        ]
        for holes in product(*choices):
            if len(set(holes)) == len(holes):
                yield [bits[hole] for bits, hole in zip(self._bits, holes, strict=True)]

    def follow(self, positions: Array, here: int, over: int, there: int) -> Array:
        """A peg has gone from here to there. The positions in which a marked peg was jumped go."""
        for bits in self._bits:
            if over in bits:
                positions = positions.compress(~has(positions, bits[over]))
            if here in bits and (moving := has(positions, bits[here])).any():
                if there not in bits:  # played backward, to where it never was
                    positions = positions.compress(~moving)
                    continue
                moved = positions[moving]
                flip(moved, (bits[here], bits[there]))
                positions[moving] = moved
        return positions
