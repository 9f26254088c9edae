"""How promising a position looks to a beam. Lower is better.

The scores know only which holes are near each other. Several styles take turns, since each has
blind spots.
"""

from __future__ import annotations

from collections.abc import Sequence, Set

from pegwise import _native
from pegwise.algebra.pagodas import corners
from pegwise.core.distance import from_middle
from pegwise.engine.search.kernel import Kernel

EDGE = 16
"""The cost of each side that a peg does not share with another: compact heaps clear best."""

Style = tuple[int, int]
"""The cost of a peg for each step from the goal, and of a peg that nothing can jump over."""

# Rough choices, and none is best everywhere. Alone, the first meets under a third as many positions
# as the second on Wiegleb's board, and 2.7 times as many on the diamond from d2.
STYLES = ((6, 48), (12, 24), (3, 32), (8, 8))
_STEEPNESS = (1.8, 1.65, 2.0, 1.7)  # rough choices, from just above the golden ratio to 2


def clearing_score(
    kernel: Kernel, ends: Sequence[Set[int]], style: Style, marks: Sequence[int] = ()
) -> _native.Score:
    """For games that must end in one of `ends`, or with few pegs if there are none.

    With several pegs to leave, it is the holes that differ from the goal that should form a heap.
    `marks` are the weights of the further bits of a state.
    """
    board = kernel.board
    step_cost, corner_cost = style
    kept = ends[0] if len(ends) == 1 and len(ends[0]) > 1 else frozenset()
    lengths = from_middle(board, [hole for end in ends for hole in end] or range(len(board)))
    around = kernel.neighbours
    sides = len(board.layout.steps) if board.layout else max(map(len, around))
    corner_holes = corners(board)
    signs = [-1 if hole in kept else 1 for hole in range(len(board))]
    weights, pairs = [], []
    for hole, adjacent in kernel.poll.clock.checking(enumerate(around)):
        sign = signs[hole]
        alone = EDGE * (sides - len(adjacent)) + corner_cost * (hole in corner_holes)
        alone += round(step_cost * lengths[hole])
        # An edge costs when its ends differ: p + q - 2pq, with the signs of kept holes turned.
        weights.append(sign * (alone + EDGE * sum(signs[other] for other in adjacent)))
        pairs += [
            (hole, other, -2 * EDGE * sign * signs[other]) for other in adjacent if hole < other
        ]
    return kernel.score([*weights, *marks], pairs)


def approach_score(kernel: Kernel, steps: Sequence[int], round_no: int) -> _native.Score:
    """For reaching a hole, given the steps to it.

    Weights a little steeper than the golden ratio reward a jump toward the target, where Conway's
    would only call it free.
    """
    base = _STEEPNESS[round_no % len(_STEEPNESS)]
    return kernel.score([-round(1e6 * base**-step) for step in steps])
