"""Merson regions: sets of holes that, while full, only a move starting inside them can change."""

from __future__ import annotations

from collections.abc import Iterator

from pegwise.core.board import Board
from pegwise.core.budget import Clock

_MOST_HOLES = 7  # a hole and its ring, which the triangular grid needs
_MOST_TRIES = 200  # for each hole and size; a round figure, for boards with very many jumps


def merson_regions(board: Board, clock: Clock) -> Iterator[frozenset[int]]:
    """The small ones that hold no other, smallest first. Those of one hole are the corners."""
    crossings: list[list[tuple[int, int]]] = [[] for _ in board.holes]
    for source, over, target in board.jumps:
        crossings[over].append((source, target))
    found: list[frozenset[int]] = []
    growing = {frozenset([hole]) for hole in range(len(board))}
    for _ in range(_MOST_HOLES):
        larger = set()
        for holes in clock.checking(sorted(growing, key=sorted)[: _MOST_TRIES * len(board)], 256):
            if any(region <= holes for region in found):
                continue
            # A peg with both ends of a jump outside can be jumped, so one end must join.
            gaps = (ends for h in sorted(holes) for ends in crossings[h] if holes.isdisjoint(ends))
            if ends := next(gaps, None):
                larger |= {holes | {end} for end in ends if end > min(holes) and crossings[end]}
            else:
                found.append(holes)
                yield holes
        growing = larger
