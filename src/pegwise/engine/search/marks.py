"""Marked pegs as further bits of a position, so that every kernel can follow them.

Each hole that a marked peg can get to has a bit for each kind of peg that may stand in it:
unmarked, marked to end anywhere, or marked for one hole. A jump comes once for each kind that can
make it, and takes only an unmarked peg. It flips every bit that it looks at, so complements still
play backward.

    hole          a b c        a b c
    any peg       1 1 0   ->   0 0 1
    unmarked      0 1 0        0 0 0       A marked peg jumps from a to c.
    marked        1 . 0        0 . 1
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from math import comb

from pegwise.core.board import Jump
from pegwise.core.budget import Clock, LimitReached
from pegwise.core.classes import class_of, hole_classes
from pegwise.core.distance import jumps_from
from pegwise.core.puzzle import Puzzle
from pegwise.core.symmetry import Permutation

_UNMARKED, _ANYWHERE = -2, -1  # any other kind is the hole in which that peg must end
_MOST_BITS = 40_000  # as for the holes of any search
_MOST_ENDS = 200_000  # listed in about a second


class MarkBits:
    """`jumps` are the board's with their copies, and `cleared_and_set` the further bits of each."""

    def __init__(self, puzzle: Puzzle, clock: Clock) -> None:
        board = self._board = puzzle.board
        self._puzzle, self._kinds = puzzle, self._kinds_in(puzzle)
        self._ranges = {
            kind: jumps_from(board, [hole for hole, its in self._kinds.items() if its == kind])
            for kind in sorted(set(self._kinds.values()))
        }
        places = [(kind, hole) for kind, holes in self._ranges.items() for hole in sorted(holes)]
        places += [(_UNMARKED, hole) for hole in sorted({hole for _, hole in places})]
        if len(board) + len(places) > _MOST_BITS:
            raise LimitReached("size", "the board is too large for so many marked pegs")
        self._bit = {place: bit for bit, place in enumerate(places, len(board))}
        self.jumps: list[Jump] = []
        self.cleared_and_set: list[tuple[list[int], list[int]]] = []
        for source, over, target in clock.checking(board.jumps):
            for kind in (_UNMARKED, *(k for k, holes in self._ranges.items() if source in holes)):
                cleared = self._bits([(kind, source), (_UNMARKED, over)])
                self.jumps.append((source, over, target))
                self.cleared_and_set.append((cleared, self._bits([(kind, target)])))

    def __len__(self) -> int:
        return len(self._bit)

    def state(self, position: Puzzle) -> frozenset[int]:
        """All the bits of the puzzle's start, or of a puzzle that its jumps lead to."""
        return self._state(self._board.indices(position.start), self._kinds_in(position))

    def ends(self, clock: Clock) -> list[frozenset[int]]:
        """A state for each way to place the pegs that may end anywhere."""
        board, goal = self._board, self._puzzle.goal
        fixed = {kind: kind for kind in self._ranges if kind != _ANYWHERE}
        if vars(goal).get("taken") or any(kind not in self._ranges[kind] for kind in fixed):
            return []
        needed, free = board.indices(goal.needs), len(self._kinds) - len(fixed)
        open_holes = self._ranges.get(_ANYWHERE, {}).keys() - fixed.keys()
        holes = sorted(open_holes & needed if goal.final else open_holes)
        if comb(len(holes), free) > _MOST_ENDS:
            raise LimitReached("size", f"the marked pegs may end in over {_MOST_ENDS:,} ways")
        classes = hole_classes(board)
        wanted = class_of(classes, board.indices(self._puzzle.start))
        return [
            self._state(pegs, fixed | dict.fromkeys(chosen, _ANYWHERE))
            for chosen in clock.checking(combinations(holes, free), 256)
            if class_of(classes, pegs := needed.union(chosen)) == wanted
        ]

    def extended(self, symmetries: Iterable[Permutation]) -> list[Permutation]:
        """Those that keep the marks, each with what it does to their bits."""

        def image(turn: Permutation, kind: int, hole: int) -> tuple[int, int]:
            return kind if kind < 0 else turn[kind], turn[hole]

        marks = {(kind, hole) for hole, kind in self._kinds.items()}
        return [
            (*turn, *(self._bit[image(turn, *place)] for place in self._bit))
            for turn in symmetries
            if {image(turn, *mark) for mark in marks} == marks
        ]

    def jumps_to_go(self, states: Sequence[frozenset[int]]) -> list[int]:
        """For each bit, how far its marked peg is from where it stands in one of the states."""
        held = frozenset().union(*states)
        far = {_UNMARKED: dict[int, int]()}
        for kind, holes in self._ranges.items():
            far[kind] = jumps_from(self._board, [h for h in holes if self._bit[kind, h] in held])
        return [far[kind].get(hole, 0) for kind, hole in self._bit]

    def _kinds_in(self, puzzle: Puzzle) -> dict[int, int]:
        index, marks = self._board.index, puzzle.goal.marks
        return {index(peg): index(to) if to else _ANYWHERE for peg, to in marks.items()}

    def _bits(self, places: Iterable[tuple[int, int]]) -> list[int]:
        return [self._bit[place] for place in places if place in self._bit]

    def _state(self, pegs: frozenset[int], kinds: Mapping[int, int]) -> frozenset[int]:
        return pegs.union(self._bits((kinds.get(hole, _UNMARKED), hole) for hole in pegs))
